package div

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Short is Limbs without a reciprocal, in quadratic time on the caller's thread.
// None of its slices escapes, so they may lie on the caller's stack.
func Short(e *mul.Engine, q, r, x, d []big.Word) {
	if hasShortcut(x, d) {
		var done bool
		if r, x, d, done = takeShortcuts(e, q, r, x, d); done {
			return
		}
	}
	short(e, q, r, x, 0, d, exactly)
}

// EstimateShort is Estimate without a reciprocal, for a d of two limbs or more. As with Short,
// none of its slices escapes.
func EstimateShort(e *mul.Engine, q, x []big.Word, shift int, d []big.Word) {
	byRows(e.Team, q, nil, x, shift, d, nearly)
}

// RemByRows sets r to the remainder of x·B^shift by a d of two limbs or more, for a caller whose
// numbers are too short to look for anything better, or to be cancelled. Nothing escapes, and r may overlap x.
func RemByRows(r, x []big.Word, shift int, d []big.Word) {
	byRows(nil, nil, r, x, shift, d, exactly)
}

// short is Divisor.divide without a reciprocal.
func short(e *mul.Engine, q, r, x []big.Word, shift int, d []big.Word, want accuracy) {
	switch {
	case len(d) == 1:
		byLimb(e, q, r, x, shift, d[0])
	case !e.Backend.HasRowKernels() && len(d) < briefLimbs:
		byMathBig(e.Team, q, r, x, shift, d)
	case r == nil && want == exactly:
		quoByRows(e.Team, q, x, shift, d)
	default:
		byRows(e.Team, q, r, x, shift, d, want)
	}
}

func byLimb(e *mul.Engine, q, r, x []big.Word, shift int, d big.Word) {
	e.Team.Check()
	var rest big.Word
	switch {
	case q == nil && shift == 0:
		rest = limb.ModWord(x, d)
	case shift == 0 && len(q) == len(x) && !limb.Straddles(q, x):
		rest = limb.DivWord(q, x, d)
	default:
		var padded scratch.Nat
		defer padded.Release()
		limb.Set(padded.Reserve(shift + len(x))[:shift], nil)
		limb.Set(padded.Limbs[shift:], x)
		rest = limb.DivWord(padded.Limbs, padded.Limbs, d)
		limb.Set(q, padded.Limbs[:min(len(q), len(padded.Limbs))])
	}
	if r != nil {
		r[0] = rest
	}
}
