package series

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// A summation is the work on one series, for an error under B^-places.
type summation struct {
	*Series
	e      *mul.Engine
	meter  *work.Meter
	places int
	end    uint64 // the first term left out

	termBits  uint64          // bounds the length of every p(k) and q(k)
	leafTerms uint64          // is even; a block of level n has leafTerms·2^n terms
	leanLimbs int             // the precision from which a tail is summed in little memory
	cancelled []*commonFactor // for the blocks of each level; nil where none is divided out
}

// leanLimbs is the precision from which memory matters more than keeping threads apart.
const leanLimbs = 1 << 19

func newSummation(e *mul.Engine, series *Series, places int, meter *work.Meter) *summation {
	s := &summation{Series: series, e: e, meter: meter, places: places, end: series.firstOmitted(places), leanLimbs: leanLimbs}
	s.termBits = series.ratioBits(s.end - 1)
	s.leafTerms = min(max(leafBits/s.termBits&^1, 2), MostLeafTerms)
	return s
}

// sumAll sets z to the span of all terms.
func (s *summation) sumAll(z *span) {
	defer s.releaseFactors()
	s.prepareFactors(fewestToCancel)
	s.sumTail(z, 1, 1)
}

// precision returns the limbs to keep of a number on which only the terms from k on depend.
//
// Cutting it changes some of those terms by a factor within B^(1-precision) of 1, and so the sum
// by under 2^-64·B^-places. There are fewer than 2^45 cuts, and together they change no term by
// as much as a factor of two. So even with their effects on one another, they stay far under the
// B^-places/2 that the omitted terms leave of the error.
func (s *summation) precision(k uint64) int {
	const guard = 64/limb.Bits + 2 // One limb is for rounding a negative Decay up.
	return max(s.places+guard-int(s.Decay(k)/limb.Bits), guard)
}

// limbsIn returns about the length of t in a span of so many terms, before any cut.
func (s *summation) limbsIn(terms uint64) int { return int(min(terms*s.termBits/limb.Bits, 1<<30)) }

// levelWithin returns the level of the longest block of at most so many terms, or 0.
func (s *summation) levelWithin(terms uint64) int { return max(bits.Len64(terms/s.leafTerms)-1, 0) }

// sumTail sets z to the span from term i to the end, as a block and the tail after that.
//
// A short tail is split near the middle. A long one is lean: its block takes half of the terms
// at most, and is begun only when the rest has been summed and divided out to a single number. So
// the joins go as in Horner's rule, (t + p·rest)/q, where only the rest is long. That takes about
// as much arithmetic as halving does, with shorter transforms and far less to hold.
func (s *summation) sumTail(z *span, i uint64, share float64) {
	terms := s.end - i
	if terms <= s.leafTerms {
		s.sumLeaf(z, i, s.end)
		s.meter.Add(share)
		return
	}
	lean := s.precision(i) >= s.leanLimbs
	level := s.levelWithin(terms * 2 / 3)
	if lean {
		level = s.levelWithin(terms / 2)
	}
	middle := i + s.leafTerms<<level
	own, rest := work.SplitShare(share, s.limbsIn(terms))
	blockShare := rest * float64(middle-i) / float64(terms)

	var right span
	defer right.release()
	switch {
	case lean:
		s.sumTail(&right, middle, rest-blockShare)
		s.divideOut(&right, middle)
		s.sumBlock(z, i, level, blockShare)
	case s.limbsIn(terms) >= work.ForkLimbs:
		*z, right = s.sumBoth(
			func(z *span) { s.sumBlock(z, i, level, blockShare) },
			func(z *span) { s.sumTail(z, middle, rest-blockShare) })
	default:
		s.sumBlock(z, i, level, blockShare)
		s.sumTail(&right, middle, rest-blockShare)
	}
	s.join(z, &right, i, s.end, own)
}

// sumBlock sets z to the span of the block of the given level that starts at term i.
func (s *summation) sumBlock(z *span, i uint64, level int, share float64) {
	terms := s.leafTerms << level
	if level == 0 {
		s.sumLeaf(z, i, i+terms)
		s.meter.Add(share)
		return
	}
	own, rest := work.SplitShare(share, s.limbsIn(terms))
	var right span
	defer right.release()
	if s.limbsIn(terms) >= work.ForkLimbs {
		*z, right = s.sumBoth(
			func(z *span) { s.sumBlock(z, i, level-1, rest/2) },
			func(z *span) { s.sumBlock(z, i+terms/2, level-1, rest/2) })
	} else {
		s.sumBlock(z, i, level-1, rest/2)
		s.sumBlock(&right, i+terms/2, level-1, rest/2)
	}
	s.cancel(z, &right, level-1)
	s.join(z, &right, i, i+terms, own)
}

// sumBoth sums two spans side by side. It stands apart so that only a fork moves spans to the heap.
func (s *summation) sumBoth(sumLeft, sumRight func(*span)) (span, span) {
	var left, right span
	defer left.release()
	defer right.release()
	s.e.Team.Fork(func() { sumLeft(&left) }, func() { sumRight(&right) })
	leftResult, rightResult := left, right
	left, right = span{}, span{}
	return leftResult, rightResult
}
