// Package schoolbook multiplies integers limb by limb, in quadratic time. It is
// the fastest method up to about a hundred limbs with AVX-512 IFMA, and a few
// dozen without. Package bigmul chooses a method for you.
//
// The method is long multiplication in the base B of the limbs. Each limb of y
// gives one row, and the product is the sum of the rows:
//
//	x·y = x·y[0] + x·y[1]·B + x·y[2]·B² + ...
//
// In a square, each product of two different limbs occurs twice, and is made once.
//
// To read it as code, open internal/arith/schoolbook/rows.go.
package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
)

// Mul sets z = x*y. All three are little-endian limbs, as [big.Int.Bits] returns
// them, and may have leading zeros. A slice times itself is squared, which is
// faster.
//
// Mul panics unless len(z) == len(x)+len(y) and z shares no memory with x or y.
func Mul(z, x, y []big.Word) {
	limb.CheckProduct("schoolbook", z, x, y)
	schoolbook.Mul(machine.Serial, z, x, y)
}
