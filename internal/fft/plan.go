package fft

import (
	"math"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

// These are the widths of a digit, in bits, that the vector kernels can cut and pack.
const minWidth, maxWidth = 14, 20

// A Plan is a length of transform and a width of digits. The zero Plan stands for none.
type Plan struct {
	*length
	width int
}

// Exists reports whether p is a plan at all.
func (p Plan) Exists() bool { return p.length != nil }

// Cost returns the time of a product, in that of one point at a power of two. An odd level was
// measured to make a point about a tenth dearer.
func (p Plan) Cost() int {
	if p.levels[0].radix%2 == 1 {
		return p.points + p.points/10
	}
	return p.points
}

// Limbs returns the n for which products are modulo B^n + 1: the limbs that 2·points digits fill.
func (p Plan) Limbs() int { return int(uint(p.points)/(limb.Bits/2)) * p.width }

// An Outlook is a guess at the mean square of a digit, in 32nds of 4^width. Plans are made on
// such a guess, but only provesExact decides whether a product stands.
type Outlook uint64

const (
	// Typical allows an eighth more than random digits have, which is 4^width/12.
	Typical Outlook = 3
	// Worst makes a plan that never fails, since no digit exceeds 2^(width-1).
	Worst Outlook = 8
)

// suits reports whether operands of m and n limbs pass provesExact, if they have such digits.
func (p Plan) suits(m, n int, digits Outlook) bool {
	// An energy is at most (bits + width)/width · digits/32 · 4^width. To avoid dividing, this
	// scales the limit instead.
	most := p.normLimit * uint64(32*p.width) >> (2 * p.width)
	return uint64(m*limb.Bits+p.width)*uint64(n*limb.Bits+p.width)*uint64(digits*digits) <= most*most
}

// Whole returns the shortest plan for the whole product of m and n limbs. Its digits are no wider
// than they must be, which leaves the most room under the bound.
func (t *Transform) Whole(m, n int, digits Outlook) Plan {
	for _, l := range t.lengths {
		if m+n <= (Plan{l, maxWidth}).Limbs() {
			p := Plan{l, max(limb.CeilDiv(m+n, Plan{l, 1}.Limbs()), minWidth)}
			if p.suits(m, n, digits) {
				return p
			}
		}
	}
	return Plan{}
}

// widest returns the plan of this length with the widest digits that pass the test.
func (l *length) widest(test func(Plan) bool) Plan {
	for width := maxWidth; width >= minWidth; width-- {
		if p := (Plan{l, width}); test(p) {
			return p
		}
	}
	return Plan{}
}

// Wrapped returns the shortest plan of at least n limbs for Typical operands that fill it.
func (t *Transform) Wrapped(n int) Plan {
	for _, l := range t.lengths {
		if l.filledPlan.Exists() && l.filledPlan.Limbs() >= n {
			return l.filledPlan
		}
	}
	return Plan{}
}

// Below returns the widest plan of the next shorter length that suits m and n Typical limbs, and
// holds either operand.
func (p Plan) Below(m, n int) Plan {
	if p.shorter == nil {
		return Plan{}
	}
	return p.shorter.widest(func(p Plan) bool { return max(m, n) <= p.Limbs() && p.suits(m, n, Typical) })
}

// InPieces returns the cheapest plan for a product of m limbs, a piece at a time, by a Spectrum
// of n. A piece has Limbs() - n. Pieces shorter than n, or many times as long, never pay.
func (t *Transform) InPieces(m, n int) (cheapest Plan) {
	least := uint64(math.MaxUint64)
	for _, l := range t.lengths {
		if limbs := (Plan{l, maxWidth}).Limbs(); limbs <= 2*n || limbs > 16*n && cheapest.Exists() {
			continue
		}
		p := l.widest(func(p Plan) bool { return p.Limbs() >= 2*n && p.suits(p.Limbs()-n, n, Typical) })
		if !p.Exists() {
			continue
		}
		// The Spectrum takes one transform, and each piece two.
		cost := uint64(1+2*limb.CeilDiv(m, p.Limbs()-n)) * uint64(p.Cost()) * uint64(bits.Len(uint(l.points)))
		if cost < least {
			cheapest, least = p, cost
		}
	}
	return cheapest
}
