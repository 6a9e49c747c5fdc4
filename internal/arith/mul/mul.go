package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/karatsuba"
	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Mul sets z = x*y. It needs len(z) == len(x)+len(y) and z apart from x and y,
// which may be empty or have leading zeros. It squares when x and y are the
// same slice.
func (e *Engine) Mul(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch method, length := e.choose(len(x), len(y), limb.Same(x, y)); method {
	case byMathBig:
		mulByMathBig(z, x, y)
	case bySchoolbook:
		schoolbook.Mul(e.Machine(), z, x, y)
	case byKaratsuba:
		karatsuba.Mul(e.Machine(), z, x, y)
	case inShortPieces:
		e.mulInShortPieces(z, x, y, length)
	case byTransform:
		e.Machine().NTT().Mul(z, x, y)
	case byWrapping:
		e.Machine().NTT().MulWrap(z[:length], x, y)
		e.unwrap(z, x, y, length)
	case inLongPieces:
		e.Machine().NTT().MulInPieces(z, x, y, length)
	}
}

// MulShort is Mul for operands that are IsShort. None of the three slices
// escapes, so they may lie on the caller's stack.
func (e *Engine) MulShort(z, x, y []big.Word) {
	switch e.chooseShort(len(z)) {
	case bySchoolbook:
		schoolbook.Mul(e.Machine(), z, x, y)
	case byKaratsuba:
		karatsuba.Mul(e.Machine(), z, x, y)
	default:
		mulByMathBigApart(z, x, y)
	}
}

// MulPadded is Mul for a z of any length that holds the product of the trimmed
// operands. It zeroes the limbs of z above that product.
func (e *Engine) MulPadded(z, x, y []big.Word) {
	x, y = limb.Trim(x), limb.Trim(y)
	n := len(x) + len(y)
	e.Mul(z[:n], x, y)
	limb.Set(z[n:], nil)
}

// MulNat sets z = x*y, trimmed. The operands may be z's own limbs.
func (e *Engine) MulNat(z *scratch.Nat, x, y []big.Word) {
	var product scratch.Nat
	defer product.Release()
	e.Mul(product.Reserve(len(x)+len(y)), x, y)
	product.Trim()
	z.Take(&product)
}

// mulInShortPieces multiplies x, step limbs at a time, by a y that is too short for the
// transform. Each piece is too short to be cut again, so the recursion ends there.
func (e *Engine) mulInShortPieces(z, x, y []big.Word, step int) {
	pieces.Parallel(e.Team, z, x, step, func(z, piece []big.Word) { e.Mul(z, piece, y) })
}
