package mul

import "math/big"

// A transform multiplies long operands in time n log n. The dispatcher decides whether to use
// one and which, in transformFor. How a product is fitted to the lengths that it has is the
// transform's own business.
//
// No operand is empty, and a destination lies apart from the operands. Operands that are the
// same slice are squared.
type transform interface {
	// mul sets z = x*y, for any lengths with len(x) >= len(y).
	mul(e *Engine, z, x, y []big.Word)

	// wrapLen returns the least length of at least n that mulWrap takes, or 0 if there is none.
	wrapLen(e *Engine, n int) int
	// mulWrap is Engine.MulWrap at a length from wrapLen. It may decline rare operands.
	mulWrap(e *Engine, z, x, y []big.Word) (top big.Word, done bool)

	// prepare transforms y for whole products with operands of up to n limbs, or returns nil if
	// those are too long. A lasting result lies on the Go heap, and needs no release.
	prepare(e *Engine, y []big.Word, n int, lasting bool) spectrum
	// prepareWrap transforms y for wrapped products of n limbs, a length from wrapLen.
	prepareWrap(e *Engine, y []big.Word, n int, lasting bool) spectrum
}

// A spectrum is an operand that a transform has prepared. It is safe for concurrent use.
type spectrum interface {
	// mul sets z to x times the operand: the whole product or the wrapped one, whichever was
	// prepared for. x is no longer than was prepared for. It may decline rare operands.
	mul(e *Engine, z, x []big.Word) (top big.Word, done bool)
	// release gives back the spectrum's memory.
	release()
}
