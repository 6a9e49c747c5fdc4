package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// WrapLen returns a length of at least n limbs at which MulWrap is efficient.
// Where the transform pays, these are about 0.94 to 1.08 times a power of two,
// so the result can be up to 1.9 n.
func (e *Engine) WrapLen(n int) int {
	if n < e.wrapThreshold() {
		return n
	}
	return max(e.Machine().NTT().WrapLen(n), n)
}

// wrapThreshold is lower than that of a whole product, since the transform does
// half the work for a wrapped one and the other methods do all of it. The shortest
// transforms have fixed costs too, so it falls by a third and not by half.
func (e *Engine) wrapThreshold() int { return e.Tuning.Mul.NTT * 2 / 3 }

// wraps reports whether a cyclic transform of the given length is the fastest
// way to a wrapped product of operands of m and n limbs. The other methods cost
// about m·n and the transform about its length, and the two meet where operands of
// the threshold's length wrap at twice that.
func (e *Engine) wraps(length, m, n int) bool {
	t := uint64(e.wrapThreshold())
	return m+n > length && length >= int(t) && uint64(m)*uint64(n) >= t*uint64(length)/2 && e.Machine().NTT().WrapLen(length) == length
}

// MulWrap sets z = x*y modulo B^len(z) - 1, where B is the limb base, for about
// the price of a product of len(z) limbs in all. Zero may come out as all ones.
// len(z) must come from WrapLen, and x and y must be no longer than z and apart
// from it.
func (e *Engine) MulWrap(z, x, y []big.Word) {
	n := len(x) + len(y)
	switch {
	case e.wraps(len(z), len(x), len(y)):
		e.Machine().NTT().MulWrap(z, x, y)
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

// unwrap completes z = x*y, given its residue w modulo B^n - 1 in z[:n]. For that
// it finds the product's low k = len(z) - n limbs, where k is less than either
// operand's length.
//
// The product is below (B^n - 1)·B^k, so it is w + q(B^n - 1) with 0 <= q < B^k,
// and q = w - x*y modulo B^k. That holds when w is all ones too, since a product
// of zero wraps to zero.
func (e *Engine) unwrap(z, x, y []big.Word, n int) {
	k := len(z) - n
	block := scratch.Get(2 * k)
	defer block.Release()
	low := block.Words(2 * k)
	e.Mul(low, x[:k], y[:k])
	q := low[:k]
	spread.Sub(e.Team, q, z[:k], q)
	spread.Set(e.Team, z[n:], q)
	spread.Sub(e.Team, z, z, q)
}
