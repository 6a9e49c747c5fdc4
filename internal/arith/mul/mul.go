package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/ntt"
)

// LongLimbs is the length from which an operand is cut into pieces even below
// the transform, so that the product can be shared out, preempted and cancelled.
const LongLimbs = 1 << 14

// Mul sets z = x*y. It needs len(z) == len(x)+len(y) and z apart from x and y,
// which may be empty or have leading zeros. It squares when x and y are the
// same slice.
func (e *Engine) Mul(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case e.transforms(x, y):
		if n := ntt.ShortWrap(len(x), len(y)); n > 0 {
			e.mulByWrapping(z, x, y, n)
		} else {
			e.integers().Mul(z, x, y)
		}
	case len(x) >= LongLimbs && len(x) > 2*len(y):
		e.mulLong(z, x, y)
	default:
		e.mulShort(z, x, y)
	}
}

// MulNat sets z = x*y, trimmed. The operands may be z's own limbs.
func (e *Engine) MulNat(z *scratch.Nat, x, y []big.Word) {
	var product scratch.Nat
	defer product.Release()
	e.Mul(product.Reserve(len(x)+len(y)), x, y)
	product.Trim()
	z.Take(&product)
}

func (e *Engine) integers() ntt.Integers {
	return ntt.Integers{Backend: e.Backend, Team: e.Team}
}

func (e *Engine) transforms(x, y []big.Word) bool {
	if limb.Same(x, y) {
		return len(x) >= e.Tuning.Mul.NTTSqr
	}
	return tuning.Reaches(len(x), len(y), e.Tuning.Mul.NTT)
}

func (e *Engine) mulLong(z, x, y []big.Word) {
	step := max(len(y), 1)
	pieces.Parallel(e.Team, z, x, max(LongLimbs/4/step, 1)*step, func(z, piece []big.Word) { e.mulShort(z, piece, y) })
}

func (e *Engine) mulShort(z, x, y []big.Word) {
	if e.Backend.HasShortProducts() {
		e.MulShort(z, x, y)
	} else {
		mulByMathBig(z, x, y)
	}
}
