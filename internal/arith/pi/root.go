package pi

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/arith/series"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A halfRoot is 426880·√10005 before the last step of Newton's iteration, as value·(1 + correction).
// Each of those has half the places. To multiply by one and then by the other takes shorter
// products than to finish the root first.
type halfRoot struct{ value, correction series.Float }

func (r *halfRoot) release() {
	r.value.Release()
	r.correction.Release()
}

// set takes u = 1/√10005 to h places, with 2h > places. The correction is then ε/2, where
// ε = 1 - 10005·u² is under 401·B^-h. As root.InverseSqrt proves, u·(1 + ε/2) falls short of the
// truth by under B^-places, and rounding ε/2 down adds far less than that.
func (r *halfRoot) set(e *mul.Engine, places int) {
	h := places/2 + 1
	var u scratch.Nat
	defer u.Release()
	value, epsilon := r.value.Reserve(h+1), r.correction.Reserve(h+1)
	root.InverseSqrt(e, u.Reserve(h), 10005)
	value[h] = spread.MulWord(e.Team, value[:h], u.Limbs, 10005)
	e.SubProduct(epsilon, []big.Word{1}, 2*h, u.Limbs, value)
	limb.ShiftRight(epsilon, epsilon, 1)
	r.correction.Trim()
	spread.MulWord(e.Team, value, value, 426880) // The result is under 2^26·B^h.
	r.value.Exponent, r.correction.Exponent = -h, -2*h
}

// multiply multiplies z by the root, to places+2 limbs, and uses r up.
func (r *halfRoot) multiply(e *mul.Engine, z *series.Float, places int) {
	z.Mul(e, z, &r.value)
	r.value.Release()
	z.KeepTop(places + 3)
	// The correction is under B^(1-h), so it needs only the top of z.
	top := *z
	top.KeepTop(places/2 + 4)
	r.correction.MulAdd(e, &top, z, places+2)
	z.Take(&r.correction.Nat)
	z.Exponent = r.correction.Exponent
	z.Refit()
}
