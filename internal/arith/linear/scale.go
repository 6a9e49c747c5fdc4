package linear

import (
	"math"
	"math/big"
)

// Scale sets z = x·2^by, rounded down, and returns z. On a 32-bit machine, it panics if the
// result has more bits than a uint can count.
func Scale(z, x *big.Int, by int64) *big.Int {
	switch {
	case by < 0:
		Rsh(z, x, uint(min(uint64(-by), math.MaxUint)))
	case uint64(by) > math.MaxUint:
		panic("bigmul: a precision or an exponent too large for a 32-bit machine")
	default:
		Lsh(z, x, uint(by))
	}
	return z
}
