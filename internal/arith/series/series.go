// Package series sums a series whose terms have a rational ratio, by binary splitting.
//
// A run of terms is summed up by three numbers, called a span, and two neighbouring spans are
// joined by four products (span.go). Short runs are summed term by term (leaf.go). They are
// joined in pairs into ever longer blocks, and the series is a row of such blocks, each followed
// by a tail that holds the rest (sum.go):
//
//	| block                 | block         | block | block |leaf|
//	                        └───────────── its tail ─────────────┘
//
// Two things keep the numbers short. Later terms are smaller, so they are needed to fewer limbs,
// and each number is cut to what the result can feel. And neighbouring blocks have a large factor
// in common, which is divided out (cancel.go).
//
// B is the limb base throughout.
package series

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A Progression is the numbers First, First + Step, First + 2·Step and so on, for k = 1, 2, 3.
// First is not zero.
type Progression struct{ First, Step big.Word }

func (a Progression) at(k uint64) big.Word { return a.First + big.Word(k-1)*a.Step }

// A Series is the sum, over k from 1 on, of
//
//	a(k) · p(1)···p(k) / (q(1)···q(k)),
//
// where p(k) is X times a number from each progression of P, and q(k) is 2^Shift times a number
// from each of Q. Those numbers must fit a word for as many terms as are needed, and there must
// be fewer than 2^40 such terms. For example, e - 1 has Q = {{1, 1}} and nothing else but Decay.
type Series struct {
	P, Q  []Progression
	X     []big.Word // trimmed; nil stands for 1
	Shift uint
	A     Progression // a(k), which may outgrow a word; the zero value stands for 1

	// Alternates gives a minus sign to the terms of even k. Each term must then be smaller than
	// the one before.
	Alternates bool

	// Decay bounds the terms: from k on, their absolute values add up to less than 2^-Decay(k).
	// It may start below zero, must never fall, and must grow without limit.
	Decay func(k uint64) int64

	// Denominator may offer a faster way to the exact q(i)···q(j-1), for up to MostLeafTerms
	// terms. Several threads may call it at once.
	Denominator func(e *mul.Engine, i, j uint64) Float
}

// Sum sets t and q so that t/q is within B^-places of the sum. It reports to meter, which may be
// nil. The caller must release t and q, even if the sum is cancelled.
func (s *Series) Sum(e *mul.Engine, t, q *Float, places int, meter *work.Meter) {
	var all span
	defer all.release()
	newSummation(e, s, places, meter).sumAll(&all)
	t.take(&all.t)
	q.take(&all.q)
}

// Fixed sets z to the sum times B^places, to within 3, and trims it. It reports to meter, which
// may be nil.
func (s *Series) Fixed(e *mul.Engine, z *scratch.Nat, places int, meter *work.Meter) {
	var t, q Float
	defer t.Release()
	defer q.Release()
	s.Sum(e, &t, &q, places, meter)
	t.Quo(e, &q, -places)
	z.Take(&t.Nat)
}

// firstOmitted returns the least k >= 2 from which the terms add up to under B^-places/2.
func (s *Series) firstOmitted(places int) uint64 {
	negligible := func(k uint64) bool { return s.Decay(k) > int64(places)*limb.Bits }
	low, high := uint64(1), uint64(2)
	for !negligible(high) {
		low, high = high, 2*high
	}
	for high-low > 1 {
		if middle := (low + high) / 2; negligible(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
