package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/linear"
)

// The casts are spelt out because calls of Big would use up the budget for inlining.

// Add sets z = x+y and returns z.
func (z *Int) Add(x, y *Int) *Int {
	linear.Add((*big.Int)(z), (*big.Int)(x), (*big.Int)(y), +1)
	return z
}

// Sub sets z = x-y and returns z.
func (z *Int) Sub(x, y *Int) *Int {
	linear.Add((*big.Int)(z), (*big.Int)(x), (*big.Int)(y), -1)
	return z
}

// Lsh sets z = x << n and returns z.
func (z *Int) Lsh(x *Int, n uint) *Int {
	linear.Lsh((*big.Int)(z), (*big.Int)(x), n)
	return z
}

// Rsh sets z = x >> n, rounded down, and returns z.
func (z *Int) Rsh(x *Int, n uint) *Int {
	linear.Rsh((*big.Int)(z), (*big.Int)(x), n)
	return z
}
