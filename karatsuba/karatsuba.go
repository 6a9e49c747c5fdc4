// Package karatsuba multiplies integers by three products of half the size, in
// time n^1.585. The recursion ends in the schoolbook method, at a length measured
// for the CPU. Package bigmul chooses a method for you.
//
// Cut each operand in two at a power H of the limb base, so that x = x0 + x1·H and
// y = y0 + y1·H. Then
//
//	x·y = x0·y0 + (x0·y1 + x1·y0)·H + x1·y1·H²
//
// and the middle term needs only one new product instead of two, because
//
//	x0·y1 + x1·y0 = x0·y0 + x1·y1 - (x0 - x1)·(y0 - y1).
//
// To read it as code, open internal/arith/karatsuba/recursion.go.
package karatsuba

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/karatsuba"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
)

// Mul sets z = x*y. All three are little-endian limbs, as [big.Int.Bits] returns
// them, and may have leading zeros. A slice times itself is squared, which is
// faster.
//
// Mul panics unless len(z) == len(x)+len(y) and z shares no memory with x or y.
func Mul(z, x, y []big.Word) {
	limb.CheckProduct("karatsuba", z, x, y)
	karatsuba.Mul(machine.Serial, z, x, y)
}
