package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// SubProduct sets r = a·B^shift - x·y, which must lie in [0, B^len(r)/2), as it
// does after every estimate of a quotient, reciprocal or root. r may overlap a.
// It squares when x and y are the same slice.
//
// With B for the limb base, a difference of n limbs is determined by its residue modulo any number
// as large as B^n. So the top of x·y is never needed. The modulus here is (B^w ± 1)·B^(n-w). The
// first factor takes a wrapped product of w limbs, and the second a plain product of the n-w low
// limbs. Either part may be absent.
func (e *Engine) SubProduct(r, a []big.Word, shift int, x, y []big.Word) {
	m := Subtractor{y: y, wrap: cheapestWrap(e, len(r), len(x), len(y))}
	m.Sub(e, r, a, shift, x)
}

// cheapestWrap returns the Wrap with which a difference of n limbs transforms the fewest limbs in
// all. It returns the zero Wrap if the plain product of the low limbs is best.
//
// A Wrap shorter than n leaves k limbs to that plain product, which transforms 2k. And the next
// longer Wrap is at most twice as long. So one below two thirds of n can never win, and the search
// starts there.
func cheapestWrap(e *Engine, n, xLimbs, yLimbs int) (best Wrap) {
	if min(n, xLimbs, yLimbs) < e.Tuning.Mul.FFT {
		return best
	}
	least := min(n, xLimbs) + min(n, yLimbs)
	for w := e.WrapFrom(n - n/3); ; w = e.WrapFrom(w.Limbs + 1) {
		if w.by == nil {
			w = e.WrapFrom(n)
		}
		low := max(n-w.Limbs, 0)
		if cost := w.Limbs + min(low, xLimbs) + min(low, yLimbs); cost < least {
			best, least = w, cost
		}
		if low == 0 {
			return best
		}
	}
}

// A Subtractor subtracts many multiples of one y, which it transforms once. It
// is safe for concurrent use.
type Subtractor struct {
	y            []big.Word
	wrap         Wrap
	wrapped, low *Prepared
	folded       *scratch.Block
	negated      bool // wrapped holds -y
}

// Prepare readies a zero Subtractor for differences of n limbs and an x of
// about xLimbs, and for more than one of them if reused is set. y must not
// change until Release.
func (m *Subtractor) Prepare(e *Engine, y []big.Word, n, xLimbs int, reused bool) {
	m.y, m.wrap = y, cheapestWrap(e, n, xLimbs, len(y))
	if reused {
		size := foldedLen(y, m.wrap)
		m.folded = scratch.Get(size)
		m.transform(e, m.folded.Words(size), n, xLimbs, false)
	}
}

// PrepareLasting is Prepare for many differences, on the Go heap: m then needs no Release.
func (m *Subtractor) PrepareLasting(e *Engine, y []big.Word, n, xLimbs int) {
	m.Prepare(e, y, n, xLimbs, false)
	m.transform(e, make([]big.Word, foldedLen(y, m.wrap)), n, xLimbs, true)
}

// transform prepares m.y for the two products of a difference. It needs the room that shorten does.
func (m *Subtractor) transform(e *Engine, room []big.Word, n, xLimbs int, lasting bool) {
	if m.wrap.Limbs > 0 {
		folded, negated := shorten(e, room, m.y, m.wrap)
		m.wrapped, m.negated = e.prepareWrap(folded, m.wrap, lasting), negated
	}
	if low := n - m.wrap.Limbs; low > 0 {
		m.low = e.prepare(lowest(m.y, low), min(low, xLimbs), lasting)
	}
}

// Release gives back the Subtractor's memory.
func (m *Subtractor) Release() {
	if m.wrapped != nil {
		m.wrapped.Release()
	}
	if m.low != nil {
		m.low.Release()
	}
	if m.folded != nil {
		m.folded.Release()
	}
	*m = Subtractor{}
}

// Sub is SubProduct with m as y. r must have the prepared length.
func (m *Subtractor) Sub(e *Engine, r, a []big.Word, shift int, x []big.Word) {
	w, k := m.wrap.Limbs, max(len(r)-m.wrap.Limbs, 0)
	block := scratch.Get(w + 2*k)
	defer block.Release()
	around, low := block.Words(w), block.Words(2*k)
	if k > 0 {
		m.subLow(e, low, a, shift, x)
	}
	if w == 0 {
		spread.Set(e.Team, r, low[:k])
		return
	}
	top := m.subAround(e, around, a, shift, x)
	spread.Set(e.Team, lowest(r, w), lowest(around, len(r)))
	if k > 0 {
		m.wrap.extend(e, r, top, low[:k])
	}
}

// subLow sets the low half of z to the difference modulo B^(len(z)/2).
func (m *Subtractor) subLow(e *Engine, z, a []big.Word, shift int, x []big.Word) {
	k := len(z) / 2
	x, y := lowest(x, k), lowest(m.y, k)
	n := len(x) + len(y)
	if m.low != nil {
		e.MulPrepared(z[:n], x, m.low)
	} else {
		e.Mul(z[:n], x, y)
	}
	z = z[:k]
	spread.Set(e.Team, z[min(n, k):], nil)
	if shift == 0 && len(a) >= k {
		spread.Sub(e.Team, z, a[:k], z)
		return
	}
	spread.Complement(e.Team, z)
	limb.AddWord(z, z, 1)
	if shift < k {
		spread.Add(e.Team, z[shift:], z[shift:], lowest(a, k-shift))
	}
}

// subAround sets z + top·B^len(z) to the least residue of the difference modulo m.wrap.
func (m *Subtractor) subAround(e *Engine, z, a []big.Word, shift int, x []big.Word) (top big.Word) {
	top, negated := m.mulAround(e, z, x)
	over := int64(top)
	if !negated {
		// The complement of z is B^len(z) - 1 - z.
		spread.Complement(e.Team, z)
		over = limb.AddSigned(z, 1) - 1 - over
	}
	return m.wrap.reduce(e, z, over+m.wrap.add(e, z, a, shift))
}

// mulAround is MulWrap of x and m.y, whatever their lengths. It may give minus that product.
func (m *Subtractor) mulAround(e *Engine, z, x []big.Word) (top big.Word, negated bool) {
	size := foldedLen(x, m.wrap)
	if m.wrapped == nil {
		size += foldedLen(m.y, m.wrap)
	}
	block := scratch.Get(size)
	defer block.Release()
	shortX, negatedX := shorten(e, block.Words(foldedLen(x, m.wrap)), x, m.wrap)
	switch {
	case m.wrapped != nil:
		return e.MulPrepared(z, shortX, m.wrapped), negatedX != m.negated
	case limb.Same(x, m.y):
		return e.MulWrap(z, shortX, shortX, m.wrap), false
	}
	shortY, negatedY := shorten(e, block.Words(foldedLen(m.y, m.wrap)), m.y, m.wrap)
	return e.MulWrap(z, shortX, shortY, m.wrap), negatedX != negatedY
}

// shorten returns x modulo w, in at most w.Limbs limbs. It uses z, of foldedLen(x, w) limbs, for
// that. Modulo B^w.Limbs + 1, the residue -1 does not fit, and is returned as 1 with negated set.
func shorten(e *Engine, z, x []big.Word, w Wrap) (_ []big.Word, negated bool) {
	if len(x) <= w.Limbs {
		return x, false
	}
	top := w.fold(e, z, x)
	z[0] |= top
	return z, top == 1
}

func foldedLen(x []big.Word, w Wrap) int {
	if len(x) <= w.Limbs {
		return 0
	}
	return w.Limbs
}

func lowest(x []big.Word, n int) []big.Word { return x[:min(n, len(x))] }
