package series

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Each of the numbers that a join makes, p·p', q·q' and t·q' + p·t', is a multiple of any factor
// that p and q' share. Dividing those two by it therefore shortens all three, at this level and at
// every level above, and changes no ratio.
//
// Such a factor is known beforehand. If a prime does not divide the step of a progression, then
// any m consecutive numbers of it hold that prime at least as often as m! does. So the p and the q
// of every block of m terms are multiples of one number F(m), which is much like a power of m!.
//
// Suppose that the blocks of m terms have already lost a factor G. What is left to cancel is
// F(m)/G, and the blocks of 2m terms have then lost G·F(m). If the level cancels nothing, they
// have lost G². Both divide F(m)², and so F(2m), which lets the argument go on.

const (
	// With shorter blocks than these, F(m) is too small to repay the division.
	fewestToCancel = 256
	// What is left to cancel grows by only a few bits a term with each level.
	levelsApart = 2
	// The factor and its reciprocal must serve several joins.
	fewestBlocks = 16
)

// A commonFactor is F(m)/G for the blocks of one level.
type commonFactor struct {
	limbs   int
	divisor *div.Divisor
}

// prepareFactors chooses the levels that cancel, from blocks of the given terms up.
func (s *summation) prepareFactors(fewestTerms uint64) {
	first := s.levelWithin(2*fewestTerms - 1)
	last := s.levelWithin(s.end / fewestBlocks)
	if last <= first || s.powerOfFactorial(0) == 0 {
		return
	}
	s.cancelled = make([]*commonFactor, last+1)
	for level := first + (last-first)%levelsApart; level <= last; level += levelsApart {
		factor := s.leftToCancel(level).Bits()
		s.cancelled[level] = &commonFactor{len(factor), div.NewDivisor(s.e, factor, 2*len(factor)-1)}
	}
}

func (s *summation) releaseFactors() {
	for _, factor := range s.cancelled {
		if factor != nil {
			factor.divisor.Release()
		}
	}
}

// leftToCancel returns F(m)/G for the blocks of a level, given the levels below that cancel.
func (s *summation) leftToCancel(level int) *big.Int {
	return sequence.FromExponents(s.e, s.leafTerms<<level, func(prime uint64) uint64 {
		if prime == 2 { // The twos of q are in its exponent, where they cost nothing.
			return 0
		}
		var lost uint64 // of the prime, for each power of m! in F(m)
		for below, factor := range s.cancelled[:level] {
			if factor != nil {
				lost += sequence.InFactorial(prime, s.leafTerms<<below)
			} else {
				lost *= 2
			}
		}
		return s.powerOfFactorial(big.Word(prime)) * (sequence.InFactorial(prime, s.leafTerms<<level) - lost)
	}, nil)
}

// powerOfFactorial returns how many times as often F(m) holds a prime as m! does. For 0, it
// answers for the primes that divide no step but a step of zero.
func (s *Series) powerOfFactorial(prime big.Word) uint64 {
	count := func(progressions []Progression) (n uint64) {
		for _, a := range progressions {
			if a.Step != 0 && (prime == 0 || a.Step%prime != 0) {
				n++
			}
		}
		return n
	}
	return min(count(s.P), count(s.Q))
}

// cancel divides the factor of their level, if it has one, out of two neighbouring blocks. A
// number that was cut has lost the factor. Leaving it in only gives the levels above more than
// they count on.
func (s *summation) cancel(left, right *span, level int) {
	if level < len(s.cancelled) && s.cancelled[level] != nil && !left.p.inexact && !right.q.inexact {
		s.cancelled[level].divide(s.e, &left.p)
		s.cancelled[level].divide(s.e, &right.q)
	}
}

// divide divides z by the factor, of which it is a multiple.
func (f *commonFactor) divide(e *mul.Engine, z *Float) {
	var quotient scratch.Nat
	defer quotient.Release()
	// B times the quotient comes out exact or one less. Adding 1 settles all but the extra
	// limb, which spares the last remainder.
	q := quotient.Reserve(len(z.Limbs) - f.limbs + 2)
	f.divisor.Estimate(e, q, z.Limbs, 1)
	limb.AddWord(q, q, 1)
	quotient.Limbs = limb.Trim(q[1:])
	z.Take(&quotient)
}
