// Package karatsuba multiplies integers by three products of half the size, in
// time n^1.585. The recursion ends in the schoolbook method, at a length measured
// for the CPU. Package bigmul chooses a method for you.
package karatsuba

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/backend"
	"github.com/bigmul/bigmul/internal/basecase"
	"github.com/bigmul/bigmul/internal/limb"
)

var multiplier = basecase.For(backend.Active())

// Mul sets z = x*y. All three are little-endian limbs, as [big.Int.Bits] returns
// them, and may have leading zeros. A slice times itself is squared, which is
// faster.
//
// Mul panics unless len(z) == len(x)+len(y) and z shares no memory with x or y.
func Mul(z, x, y []big.Word) {
	limb.CheckProduct("karatsuba", z, x, y)
	multiplier.Karatsuba(z, x, y)
}
