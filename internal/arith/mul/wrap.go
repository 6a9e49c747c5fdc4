package mul

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Wrap is the modulus of a wrapped product. With B for the limb base, it is B^Limbs - 1 for the
// NTT, and B^Limbs + 1 for the FFT. So the part of a product beyond Limbs wraps around, and is
// added to the bottom or taken off it. Such a product costs about as much as a whole one whose
// result has Limbs.
type Wrap struct {
	Limbs int
	by    transform // nil if none pays, and then the modulus is B^Limbs - 1
}

// PlusOne reports whether the modulus is B^Limbs + 1.
func (w Wrap) PlusOne() bool { return w.by == complexFFT{} }

// WrapFrom returns the cheapest Wrap of at least n limbs. The NTT's are about 0.94 to 1.08 times
// a power of two, so it can have up to 1.9 n.
func (e *Engine) WrapFrom(n int) Wrap {
	if t := e.transformFor(wrappedProduct, n, n); t != nil {
		if limbs := t.wrapLen(e, n); limbs > 0 {
			return Wrap{limbs, t}
		}
	}
	return Wrap{Limbs: n}
}

// paysToWrap reports whether w's transform is faster than making the whole product of m and n
// limbs. The whole product costs about m·n, and the transform about its length. The two are level
// for operands of wrapThreshold limbs, in a Wrap of twice that.
func (e *Engine) paysToWrap(w Wrap, m, n int) bool {
	return w.by != nil && m+n > w.Limbs && uint64(m)*uint64(n) >= uint64(e.wrapThreshold())*uint64(w.Limbs)/2
}

// MulWrap sets z + top·B^len(z) to x*y modulo w. z must have w.Limbs, and x and y must be no
// longer than z and lie apart from it.
//
// Modulo B^len(z) + 1, the greatest residue does not fit z, and only then is top 1. Modulo
// B^len(z) - 1, top is always 0, but zero may come out as all ones.
func (e *Engine) MulWrap(z, x, y []big.Word, w Wrap) (top big.Word) {
	if e.paysToWrap(w, len(x), len(y)) {
		if top, done := w.by.mulWrap(e, z, x, y); done {
			return top
		}
	}
	n := len(x) + len(y)
	if n <= len(z) {
		e.Mul(z[:n], x, y)
		limb.Set(z[n:], nil)
		return 0
	}
	block := scratch.Get(n)
	defer block.Release()
	product := block.Words(n)
	e.Mul(product, x, y)
	return w.fold(e, z, product)
}

// fold sets z + top·B^len(z) to the least residue of x, which is longer than z.
func (w Wrap) fold(e *Engine, z, x []big.Word) (top big.Word) {
	spread.Set(e.Team, z, x[:w.Limbs])
	return w.reduce(e, z, w.add(e, z, x[w.Limbs:], w.Limbs))
}

// add adds x·B^shift to z, modulo w. It does not wrap the carries out of the top of z, but returns
// their sum, for reduce to deal with.
func (w Wrap) add(e *Engine, z, x []big.Word, shift int) (over int64) {
	for turn, from := shift/w.Limbs, shift%w.Limbs; len(x) > 0; turn, from = turn+1, 0 {
		part := lowest(x, w.Limbs-from)
		if w.PlusOne() && turn%2 == 1 {
			over -= int64(spread.Sub(e.Team, z[from:], z[from:], part))
		} else {
			over += int64(spread.Add(e.Team, z[from:], z[from:], part))
		}
		x = x[len(part):]
	}
	return over
}

// reduce sets z + top·B^len(z) to the least residue of z + over·B^len(z), for a small over.
func (w Wrap) reduce(e *Engine, z []big.Word, over int64) (top big.Word) {
	if w.PlusOne() {
		return limb.ReducePlusOne(z, over)
	}
	for over != 0 {
		over = limb.AddSigned(z, over)
	}
	if !slices.ContainsFunc(z, func(w big.Word) bool { return ^w != 0 }) {
		spread.Set(e.Team, z, nil)
	}
	return 0
}

// extend completes a number in z from two things: its residue modulo w, which is
// z[:w.Limbs] + top·B^w.Limbs, and its k lowest limbs, which are in low and are spoilt. Here k is
// the number of limbs that z has beyond w.Limbs, and must be no more than w.Limbs.
//
// The number must be residue + q·modulus for some q in [0, B^k). The modulus is ±1 modulo B^k, so
// the low limbs give q.
func (w Wrap) extend(e *Engine, z []big.Word, top big.Word, low []big.Word) {
	q, high := low, z[w.Limbs:]
	if w.PlusOne() {
		spread.Sub(e.Team, q, low, z[:len(low)])
		spread.Set(e.Team, high, q)
		limb.AddWord(high, high, top)
		spread.Add(e.Team, z, z, q)
		return
	}
	spread.Sub(e.Team, q, z[:len(low)], low)
	spread.Set(e.Team, high, q)
	spread.Sub(e.Team, z, z, q)
}

// unwrap completes z = x*y from a wrapped product in its first w.Limbs, by a short product of
// the low limbs. z may exceed w.Limbs by no more than either operand has.
//
// The residue is never above the product, as extend needs: even modulo B^n - 1, a product of zero
// gives zero and not all ones.
func (e *Engine) unwrap(z, x, y []big.Word, w Wrap, top big.Word) {
	k := len(z) - w.Limbs
	block := scratch.Get(2 * k)
	defer block.Release()
	low := block.Words(2 * k)
	e.Mul(low, x[:k], y[:k])
	w.extend(e, z, top, low[:k])
}
