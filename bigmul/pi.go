package bigmul

import "context"

// Pi returns "3." and the given number of decimals of π, truncated and never
// rounded, or "3" for none. It panics where [Config.Pi] returns an error: if
// digits is negative, or the result too large to index.
func Pi(digits int) string {
	text, err := Config{}.Pi(context.Background(), digits, 10)
	must(err)
	return text
}
