package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/scratch"
)

// MulNat sets z = x*y, trimmed. The operands may be z's own limbs.
func (e *Engine) MulNat(z *scratch.Nat, x, y []big.Word) {
	var product scratch.Nat
	defer product.Release()
	e.Mul(product.Reserve(len(x)+len(y)), x, y)
	product.Trim()
	z.Take(&product)
}

// mulInShortPieces is for a y that is too short for the transform. So is each
// piece's product, and no piece is long enough to be cut again.
func (e *Engine) mulInShortPieces(z, x, y []big.Word, step int) {
	pieces.Parallel(e.Team, z, x, step, func(z, piece []big.Word) { e.Mul(z, piece, y) })
}
