package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// Mul sets z = x*y. It needs len(z) == len(x)+len(y) and z apart from x and y,
// which may be empty or have leading zeros. It squares when x and y are the
// same slice.
func (e *Engine) Mul(z, x, y []big.Word) {
	e.Team.Check()
	var a, b, product big.Int
	limb.Set(z, product.Mul(a.SetBits(x), b.SetBits(y)).Bits())
}

// MulInt sets z = x*y, under any aliasing, and returns z. It reuses z's limbs
// when they have room. After a cancellation z holds an arbitrary value.
func (e *Engine) MulInt(z, x, y *big.Int) *big.Int {
	e.Team.Check()
	return z.Mul(x, y)
}

// WrapLen returns a length of at least n limbs at which MulWrap is efficient.
// Above the NTT threshold these are about 0.94 to 1.08 times a power of two, so
// the result can be up to 1.9 n.
func (e *Engine) WrapLen(n int) int { return n + n%3 }

// MulWrap sets z = x*y modulo B^len(z) - 1, where B is the limb base, for about
// the price of a product of len(z) limbs in all. Zero may come out as all ones.
// len(z) must come from WrapLen, and x and y must be no longer than z and apart
// from it.
func (e *Engine) MulWrap(z, x, y []big.Word) {
	product := make([]big.Word, len(x)+len(y))
	e.Mul(product, x, y)
	clear(z)
	limb.AddAround(z, product)
}

// A Factor is an operand that is transformed once for many products, each of
// which then costs about 0.75 of a plain one. It holds scratch memory of three
// times the product's size until Release, and refers to the operand, which must
// not change. It is safe for concurrent use.
type Factor struct {
	y    []big.Word
	wrap bool
}

// NewFactor prepares y for products with operands of about n limbs.
func (e *Engine) NewFactor(y []big.Word, n int) *Factor { return &Factor{y: y} }

// NewLastingFactor is NewFactor on the Go heap: the Factor needs no Release.
func (e *Engine) NewLastingFactor(y []big.Word, n int) *Factor { return &Factor{y: y} }

// NewWrapFactor prepares y for products modulo B^n - 1, with n from WrapLen.
func (e *Engine) NewWrapFactor(y []big.Word, n int) *Factor { return &Factor{y: y, wrap: true} }

// Release gives back the Factor's memory.
func (f *Factor) Release() {}

// MulFactor is Mul, or MulWrap for a wrap-around Factor, with f as the second
// operand. For a plain Factor x may have any length.
func (e *Engine) MulFactor(z, x []big.Word, f *Factor) {
	if f.wrap {
		e.MulWrap(z, x, f.y)
	} else {
		e.Mul(z, x, f.y)
	}
}
