package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// WrapLen returns a length of at least n limbs at which MulWrap is efficient.
// Where the transform pays, these are about 0.94 to 1.08 times a power of two,
// so the result can be up to 1.9 n.
func (e *Engine) WrapLen(n int) int {
	if t := e.transformFor(wrappedProduct, n, n); t != nil {
		return max(t.wrapLen(e, n), n)
	}
	return n
}

// transformToWrap returns the transform for a product of m and n limbs that wraps at the given
// length, or nil if a whole product is faster. A whole one costs about m·n and a transform about
// its length, and the two meet where operands of the threshold's length wrap at twice that.
func (e *Engine) transformToWrap(length, m, n int) transform {
	if m+n <= length || uint64(m)*uint64(n) < uint64(e.wrapThreshold())*uint64(length)/2 {
		return nil
	}
	if t := e.transformFor(wrappedProduct, length, length); t != nil && t.wrapLen(e, length) == length {
		return t
	}
	return nil
}

// MulWrap sets z = x*y modulo B^len(z) - 1, where B is the limb base, for about
// the price of a product of len(z) limbs in all. Zero may come out as all ones.
// len(z) must come from WrapLen, and x and y must be no longer than z and apart
// from it.
func (e *Engine) MulWrap(z, x, y []big.Word) {
	n := len(x) + len(y)
	switch t := e.transformToWrap(len(z), len(x), len(y)); {
	case t != nil:
		t.mulWrap(e, z, x, y)
	case n <= len(z):
		e.Mul(z[:n], x, y)
		limb.Set(z[n:], nil)
	default:
		block := scratch.Get(n)
		defer block.Release()
		product := block.Words(n)
		e.Mul(product, x, y)
		limb.Set(z, product[:len(z)])
		limb.AddAround(z, product[len(z):])
	}
}
