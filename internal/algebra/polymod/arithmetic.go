package polymod

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// An arithmetic is all that the algorithms need to know of a modulus. There is one for moduli of a
// word (word.go), and one for wider ones (wide.go). Its methods are loops over whole lists, so that
// a call through the interface is paid for once, and not for each coefficient.
//
// The methods that set z[i] from other lists at index i do so for each index of z, in rising
// order. The other lists may be longer than z, and may overlap it at any coefficient. A single
// number c must lie outside z.
type arithmetic interface {
	// setInts sets z to the residues of xs, which may have any size and sign.
	setInts(e *mul.Engine, z []uint64, xs []*big.Int)
	// limbsOf returns the limbs of one number in x after another, in the same memory if it can.
	limbsOf(x []uint64) []big.Word

	// add sets z[i] = x[i] + y[i].
	add(z, x, y []uint64)
	// subtract sets z[i] = x[i] - y[i].
	subtract(z, x, y []uint64)
	// negate sets z[i] = -x[i].
	negate(z, x []uint64)
	// pointwise sets z[i] = x[i]·y[i].
	pointwise(e *mul.Engine, z, x, y []uint64)
	// runningProducts sets z[i+1] = z[i]·x[i], starting from the z[0] that is there.
	runningProducts(e *mul.Engine, z, x []uint64)
	// scale sets z[i] = c·x[i].
	scale(e *mul.Engine, z, x, c []uint64)
	// subtractScaled sets z[i] = z[i] - c·x[i].
	subtractScaled(e *mul.Engine, z, x, c []uint64)
	// timesCount sets z[i] = (i+1)·x[i].
	timesCount(e *mul.Engine, z, x []uint64)
	// chirp sets z[i] = c^(i(i-1)/2).
	chirp(e *mul.Engine, z, c []uint64)
	// powerSums sets the last of z to Σ cs[i], the one before to Σ cs[i]·xs[i], the one before that
	// to Σ cs[i]·xs[i]², and so on. It may spoil cs.
	powerSums(e *mul.Engine, z, cs, xs []uint64)
	// evaluate sets z[i] = p(xs[i]), by Horner's rule. p must lie outside z.
	evaluate(e *mul.Engine, z, p, xs []uint64)
	// invert reports whether the single number x has an inverse. If so, it copies that to z, which
	// may be nil.
	invert(e *mul.Engine, z, x []uint64) bool

	// window sets z, which lies apart from a and b, to coefficients from, from+1, ... of a·b. Any
	// lengths will do.
	window(e *mul.Engine, z, a, b []uint64, from int)
	// windowOfSum is window for a[0]·b[0] + a[1]·b[1].
	windowOfSum(e *mul.Engine, z []uint64, a, b pair, from int)
	// divideByTerms replaces the top coefficients of a dividend, in q, by those of its quotient by
	// b, one at a time. It is given the inverse of b's last coefficient.
	divideByTerms(e *mul.Engine, q, b, inverse []uint64)
}

// limits are the crossovers that hold for one arithmetic. Package tuning explains them.
type limits struct{ newton, div, eval, geometric, interpolate, leaf, halfGCD int }

func (r *Ring) limits(e *mul.Engine) limits {
	t := &e.Tuning.Poly
	switch {
	case r.narrow: // Products cost about a third as much, and so pay earlier.
		return limits{max(t.Newton/3, 2), limb.CeilDiv(t.Div, 2), limb.CeilDiv(t.Eval, 4), t.Geometric, t.Interpolate, t.Leaf, t.HalfGCD}
	case r.layout == oneWord:
		return limits{t.Newton, t.Div, t.Eval, t.Geometric, t.Interpolate, t.Leaf, t.HalfGCD}
	}
	return limits{max(t.WideTerms, 2), t.WideTerms, t.WideEval, t.WideTerms, t.WideTerms, 1, t.WideHalfGCD}
}
