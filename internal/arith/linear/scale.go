package linear

import "math/big"

// Scale sets z = x·2^by, rounded down, and returns z.
func Scale(z, x *big.Int, by int64) *big.Int {
	if by < 0 {
		Rsh(z, x, uint(-by))
	} else {
		Lsh(z, x, uint(by))
	}
	return z
}
