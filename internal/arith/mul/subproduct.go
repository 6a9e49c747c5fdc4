package mul

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// SubProduct sets r = a·B^shift - x·y, which must lie in [0, B^len(r)/2), as it
// does after every estimate of a quotient, reciprocal or root. r may overlap a.
// It squares when x and y are the same slice.
//
// A difference of n limbs is fixed by its residue modulo anything that large, so
// the top of x·y is never needed. With B the limb base, the modulus here is
// (B^w - 1)·B^(n-w): a wrap-around product of w limbs, and a plain product of
// the low limbs for what is left. Either part may be absent.
func (e *Engine) SubProduct(r, a []big.Word, shift int, x, y []big.Word) {
	m := Subtractor{y: y, wrap: cheapestWrap(e, len(r), len(x), len(y))}
	m.Sub(e, r, a, shift, x)
}

// cheapestWrap returns the w that transforms the fewest limbs in all. A low product
// of k limbs transforms 2k, and wrap lengths are about a factor of two apart, so the
// one below n can win only if it is at least two thirds of n.
func cheapestWrap(e *Engine, n, xLimbs, yLimbs int) int {
	if min(n, xLimbs, yLimbs) < e.Tuning.Mul.NTT {
		return 0
	}
	best, least := 0, min(n, xLimbs)+min(n, yLimbs)
	for _, w := range [...]int{e.WrapLen(n), e.WrapLen(n - n/3)} {
		low := max(n-w, 0)
		if cost := w + min(low, xLimbs) + min(low, yLimbs); cost < least {
			best, least = w, cost
		}
	}
	return best
}

// A Subtractor subtracts many multiples of one y, which it transforms once. It
// is safe for concurrent use.
type Subtractor struct {
	y            []big.Word
	wrap         int
	wrapped, low *Prepared
	folded       *scratch.Block
}

// Prepare readies a zero Subtractor for differences of n limbs and an x of
// about xLimbs, and for more than one of them if reused is set. y must not
// change until Release.
func (m *Subtractor) Prepare(e *Engine, y []big.Word, n, xLimbs int, reused bool) {
	m.y, m.wrap = y, cheapestWrap(e, n, xLimbs, len(y))
	if !reused {
		return
	}
	if m.wrap > 0 {
		m.folded = scratch.Get(foldedLen(y, m.wrap))
		m.wrapped = e.PrepareWrap(fold(e, m.folded, y, m.wrap), m.wrap)
	}
	if low := n - m.wrap; low > 0 {
		m.low = e.Prepare(lowest(y, low), min(low, xLimbs))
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
	w, k := m.wrap, max(len(r)-m.wrap, 0)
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
	m.subAround(e, around, a, shift, x)
	spread.Set(e.Team, r, lowest(around, len(r)))
	if k > 0 {
		// r = around + t·(B^w - 1) with t < B^k. As k <= w, t = around - r mod B^k.
		t := low[:k]
		spread.Sub(e.Team, t, around[:k], t)
		spread.Set(e.Team, r[w:], t)
		spread.Sub(e.Team, r, r, t)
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

// subAround sets z to the least residue of the difference modulo B^len(z) - 1.
func (m *Subtractor) subAround(e *Engine, z, a []big.Word, shift int, x []big.Word) {
	m.mulAround(e, z, x)
	spread.Complement(e.Team, z)
	above := z[shift%len(z):]
	first := lowest(a, len(above))
	// A carry out of the top is worth 1, and may itself carry once.
	limb.AddWord(z, z, limb.AddWord(z, z, spread.Add(e.Team, above, above, first)))
	spread.AddAround(e.Team, z, a[len(first):])
	if !slices.ContainsFunc(z, func(w big.Word) bool { return ^w != 0 }) {
		spread.Set(e.Team, z, nil)
	}
}

func (m *Subtractor) mulAround(e *Engine, z, x []big.Word) {
	w := len(z)
	size := foldedLen(x, w)
	if m.wrapped == nil {
		size += foldedLen(m.y, w)
	}
	block := scratch.Get(size)
	defer block.Release()
	switch folded := fold(e, block, x, w); {
	case m.wrapped != nil:
		e.MulPrepared(z, folded, m.wrapped)
	case limb.Same(x, m.y):
		e.MulWrap(z, folded, folded)
	default:
		e.MulWrap(z, folded, fold(e, block, m.y, w))
	}
}

// fold returns x modulo B^w - 1, in foldedLen(x, w) limbs cut from block.
func fold(e *Engine, block *scratch.Block, x []big.Word, w int) []big.Word {
	if len(x) <= w {
		return x
	}
	z := block.Words(w)
	spread.Set(e.Team, z, x[:w])
	spread.AddAround(e.Team, z, x[w:])
	return z
}

func foldedLen(x []big.Word, w int) int {
	if len(x) <= w {
		return 0
	}
	return w
}

func lowest(x []big.Word, n int) []big.Word { return x[:min(n, len(x))] }
