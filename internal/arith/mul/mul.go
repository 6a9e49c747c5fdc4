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
	switch method, t := e.choose(len(x), len(y), limb.Same(x, y)); method {
	case byMathBig:
		mulByMathBig(z, x, y)
	case bySchoolbook:
		schoolbook.Mul(e.Machine(), z, x, y)
	case byKaratsuba:
		karatsuba.Mul(e.Machine(), z, x, y)
	case inPieces:
		e.mulInPieces(z, x, y)
	case byTransform:
		t.mul(e, z, x, y)
	}
}

// MulInt sets z = x*y, under any aliasing, and returns z. After a cancellation z
// holds an arbitrary value.
//
// It reuses z's limbs when they have room, unless they are an operand's. Those may
// belong to another Int as well, by SetBits or a shallow copy, and math/big leaves
// them alone in every product but that by one limb.
func (e *Engine) MulInt(z, x, y *big.Int) *big.Int {
	if e.TryMulInt(z, x, y) {
		return z
	}
	a, b := x.Bits(), y.Bits()
	product := scratch.Result(z, len(a)+len(b), a, b)
	if rest, a, b := e.SkipZeros(product, a, b); len(rest) > 0 {
		e.Mul(rest, a, b)
	}
	return limb.SetInt(z, product, x.Sign() != y.Sign())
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

// pieceLimbs is the length of a piece in mulInPieces. It is long enough that adding the pieces'
// products together costs little, and still cuts an operand of PiecewiseLimbs into a few.
const pieceLimbs = PiecewiseLimbs / 4

// mulInPieces multiplies x, a piece at a time, by a y that is too short for the transform. Each
// piece is too short to be cut again, so the recursion ends there.
func (e *Engine) mulInPieces(z, x, y []big.Word) {
	// Karatsuba's method cuts a piece into lengths of y, so a multiple of that leaves none over.
	step := max(pieceLimbs-pieceLimbs%max(len(y), 1), len(y))
	pieces.Parallel(e.Team, z, x, step, func(z, piece []big.Word) { e.Mul(z, piece, y) })
}
