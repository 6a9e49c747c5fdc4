// Package div divides in a small multiple of the time of a product.
//
// Newton's iteration gives the reciprocal of the divisor to the length of one
// step. Each step of the long division then takes two products: the top of the
// remainder times the reciprocal estimates that many quotient limbs, and the
// estimate times the divisor gives the next remainder. A guard limb takes the
// place of shifting the divisor, and leaves at most one correction a step.
//
// B is the limb base throughout.
package div

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// Worthwhile reports whether a division of these lengths beats math/big's.
func Worthwhile(t *tuning.Thresholds, xLimbs, yLimbs int) bool {
	// The reciprocal is paid for sooner when either length is long.
	limits, m := &t.Quotient, xLimbs-yLimbs
	return yLimbs >= limits.Barrett && m >= limits.DivShort && uint64(m)*uint64(yLimbs) >= uint64(limits.Div)*uint64(limits.Div)
}

// forwards reports whether one call of math/big should do the whole division.
func forwards(t *tuning.Thresholds, xLimbs, yLimbs int) bool {
	return xLimbs < yLimbs || xLimbs < BriefLimbs && !Worthwhile(t, xLimbs, yLimbs)
}

// QuoRem returns the truncated quotient and the remainder of x by y != 0.
func QuoRem(e *mul.Engine, x, y *big.Int) (q, r *big.Int) {
	if forwards(e.Tuning, len(x.Bits()), len(y.Bits())) {
		e.Team.Check()
		return new(big.Int).QuoRem(x, y, new(big.Int))
	}
	remainder := scratch.Lasting[big.Word](len(y.Bits()))
	q = signedQuo(e, remainder, x, y)
	return q, limb.SetInt(new(big.Int), remainder, x.Sign() < 0)
}

// Quo returns the truncated quotient of x by y != 0.
func Quo(e *mul.Engine, x, y *big.Int) *big.Int {
	if forwards(e.Tuning, len(x.Bits()), len(y.Bits())) {
		e.Team.Check()
		return new(big.Int).Quo(x, y)
	}
	return signedQuo(e, nil, x, y)
}

func signedQuo(e *mul.Engine, r []big.Word, x, y *big.Int) *big.Int {
	q := scratch.Lasting[big.Word](len(x.Bits()) - len(y.Bits()) + 1)
	divideOnce(e, q, r, x.Bits(), 0, y.Bits(), exactly)
	return limb.SetInt(new(big.Int), q, x.Sign() != y.Sign())
}

// Estimate sets q to x·B^shift/d rounded down, or to one less, which saves the
// last remainder. d must be trimmed and not zero, and q must have room for the
// quotient.
func Estimate(e *mul.Engine, q, x []big.Word, shift int, d []big.Word) {
	divideOnce(e, q, nil, x, shift, d, nearly)
}

func divideOnce(e *mul.Engine, q, r, x []big.Word, shift int, d []big.Word, want accuracy) {
	divisor := Divisor{limbs: d}
	defer divisor.Release()
	if Worthwhile(e.Tuning, len(q)+len(d)-1, len(d)) || len(d) >= BriefLimbs {
		steps := stepCount(len(q), len(d))
		remainders := steps
		if r == nil {
			remainders--
		}
		divisor.prepare(e, limb.CeilDiv(len(q), steps), steps > 1, remainders > 1)
	}
	divisor.divide(e, q, r, x, shift, want)
}

// stepCount balances the reciprocal against the remainders. For a quotient of m
// limbs in s steps the first transforms about 3.8·m/s limbs and the second
// 0.7·n·s, and the sum is least at s = √(5.4·m/n). Steps longer than the
// divisor gain nothing.
func stepCount(m, n int) int {
	balanced := int(math.Sqrt(5.4*float64(m)/float64(n)) + 0.5)
	return max(min(balanced, m/shortestStep), limb.CeilDiv(m, max(n, shortestStep)))
}
