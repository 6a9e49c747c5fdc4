// Package schoolbook multiplies integers limb by limb, in quadratic time. It is
// the fastest method up to about a hundred limbs with AVX-512 IFMA, and a few
// dozen without. Package bigmul chooses a method for you.
package schoolbook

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
	limb.CheckProduct("schoolbook", z, x, y)
	multiplier.Schoolbook(z, x, y)
}
