package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/karatsuba"
	"github.com/bigmul/bigmul/schoolbook"
)

// IsShort reports whether operands of m and n limbs need neither the transform
// nor threads.
func (e *Engine) IsShort(m, n int) bool {
	t := &e.Tuning.Mul
	return m+n < 2*min(t.NTT, t.NTTSqr, LongLimbs/2) || m+n < LongLimbs && min(m, n) < t.NTT/2
}

// MulShort is Mul for operands that are IsShort. None of the three slices
// escapes, so they may lie on the caller's stack.
func (e *Engine) MulShort(z, x, y []big.Word) {
	switch {
	case !e.Backend.HasShortProducts():
		mulByMathBigApart(z, x, y)
	case len(z) < 2*e.Tuning.Mul.Karatsuba:
		schoolbook.On(e.Machine()).Mul(z, x, y)
	default:
		karatsuba.On(e.Machine()).Mul(z, x, y)
	}
}
