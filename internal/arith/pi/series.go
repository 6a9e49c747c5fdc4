package pi

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Chudnovsky's series is
//
//	426880·√10005/π = Σ (-1)^k·a(k)·p(1)···p(k) / (q(1)···q(k)),  k = 0, 1, ...
//
// with a(k) = 13591409 + 545140134·k, p(k) = (6k-5)(2k-1)(6k-1) and
// q(k) = k³·640320³/24.
const (
	constantA = 13591409
	slopeA    = 545140134
	constantQ = 640320 * 640320 * 640320 / 24

	// As p(k)/q(k) < 1728/640320³ < 2^-47.11, and a(k) < 2^70 for k < 2^40, term k
	// is under 2^(termBits - 47.11·k). The terms alternate and shrink, so that also
	// bounds any sum of them from k on.
	centibitsPerTerm = 4711
	termBits         = 70
)

// A float is Limbs·B^exponent.
type float struct {
	scratch.Nat
	exponent int
}

// end is the exponent just above z's top limb.
func (z *float) end() int { return z.exponent + len(z.Limbs) }

// keepTop cuts z to n limbs, which changes it by a factor within B^(1-n) of 1.
func (z *float) keepTop(n int) {
	dropped := max(len(z.Limbs)-n, 0)
	z.Limbs, z.exponent = z.Limbs[dropped:], z.exponent+dropped
}

// A multiplicand is the second operand of one or more products.
type multiplicand struct {
	*float
	prepared *mul.Prepared // nil unless the products share a transform
}

// times sets z to x times f's limbs.
func (f multiplicand) times(e *mul.Engine, z, x []big.Word) {
	if f.prepared != nil {
		e.MulPrepared(z, x, f.prepared)
	} else {
		e.Mul(z, x, f.Limbs)
	}
}

// mul sets z to x·y, without zero limbs at either end.
func (z *float) mul(e *mul.Engine, x *float, y multiplicand) {
	var product scratch.Nat
	defer product.Release()
	y.times(e, product.Reserve(len(x.Limbs)+len(y.Limbs)), x.Limbs)
	product.Trim()
	z.exponent = x.exponent + y.exponent + product.StripZeros()
	z.Take(&product)
}

// from returns the limbs of z from the given exponent up, and their offset from it.
func (z *float) from(exponent int) (limbs []big.Word, offset int) {
	dropped := min(max(exponent-z.exponent, 0), len(z.Limbs))
	return z.Limbs[dropped:], max(z.exponent-exponent, 0)
}

// A span stands for the terms from i up to j, by three numbers p, q and t. The ratio t/q is the
// sum of those terms, as if the series began at i. The ratio p/q is the factor that they pass on
// to all later terms:
//
//	t/q = Σ (-1)^(k-i)·a(k)·p(i)···p(k) / (q(i)···q(k)),  i <= k < j
//	p/q = p(i)···p(j-1) / (q(i)···q(j-1))
//
// The many factors of 2 in q go into its exponent.
type span struct{ p, q, t float }

func (s *span) release() {
	s.p.Release()
	s.q.Release()
	s.t.Release()
}

// A series is one summation, with an error under B^-places.
type series struct {
	e      *mul.Engine
	meter  *work.Meter
	places int
	end    uint64 // the first term left out; it is under B^-places/2

	reducer *reducer // nil within a span that will be reduced, and in a short series
}

func newSeries(e *mul.Engine, places int, meter *work.Meter) *series {
	end := (uint64(places)*limb.Bits+termBits+1)*100/centibitsPerTerm + 1
	return &series{e: e, meter: meter, places: places, end: end}
}

// sumAll sets z to the span of all terms but the first. It reduces spans of
// reducedTerms, unless that is 0.
func (s series) sumAll(z *span, reducedTerms uint64) {
	if reducedTerms > 0 {
		s.reducer = new(reducer)
		defer s.reducer.release()
		s.reducer.prepare(s.e, reducedTerms, s.end)
	}
	s.sum(z, 1, s.end, 1)
}

// precision returns how many limbs to keep of a number on which only the terms from k on depend.
// Later terms are smaller, and so need fewer.
//
// Cutting the number to that length changes those terms by a factor within B^(1-precision) of 1,
// and so changes the sum by under 2^(termBits-128)·B^-places. There are fewer than 2^45 cuts,
// which even with their effects on one another stay far under B^-places/2.
func (s *series) precision(k uint64) int {
	const guard = 128/limb.Bits + 1
	return max(s.places+guard-int(k*centibitsPerTerm/(100*limb.Bits)), guard)
}

// sum sets z to the span from i up to j, by binary splitting. A span that ends
// the series has no use for p.
func (s *series) sum(z *span, i, j uint64, share float64) {
	if s.reducer != nil && j-i < 2*s.reducer.terms {
		s.sumAndReduce(z, i, j, share)
		return
	}
	if j-i <= leafTerms {
		z.sumTerms(s.e, i, j)
		s.meter.Add(share)
		return
	}
	// An even count on the left makes both halves positive.
	middle := i + ((j-i)/2+1)&^1
	limbs := int(2 * (j - i)) // A term adds about two limbs to t.
	own, rest := work.SplitShare(share, limbs)
	var right span
	defer right.release()
	if limbs >= work.ForkLimbs {
		*z, right = s.sumBoth(i, middle, j, rest/2)
	} else {
		s.sum(z, i, middle, rest/2)
		s.sum(&right, middle, j, rest/2)
	}
	s.join(z, &right, i, middle, j, own/4)
}

// sumAndReduce is sum for a span at the level that is reduced.
func (s *series) sumAndReduce(z *span, i, j uint64, share float64) {
	plain := *s
	plain.reducer = nil
	plain.sum(z, i, j, share)
	// Only an exact span is sure to hold the common factor, so one that may have been cut is left
	// alone.
	if j-i >= s.reducer.terms && j < s.end && s.precision(j) > exactLimbs(i, j) {
		s.reducer.reduce(s.e, z)
	}
}

// sumBoth stands apart from sum so that only a fork moves spans to the heap.
func (s *series) sumBoth(i, middle, j uint64, share float64) (span, span) {
	var left, right span
	defer left.release()
	defer right.release()
	s.e.Team.Fork(func() { s.sum(&left, i, middle, share) }, func() { s.sum(&right, middle, j, share) })
	leftResult, rightResult := left, right
	left, right = span{}, span{}
	return leftResult, rightResult
}

// Up to sharedLimbs, join prepares the right span's q once for its two products by it. A longer
// transform leaves the cache, and storing it then costs as much as it saves. Near the root it
// would also raise the peak of memory.
const sharedLimbs = 1 << 14

// join extends z, the span from i up to middle, by the span from there up to j. With p', q' and
// t' for the right span's numbers, it sets p = p·p', q = q·q' and t = t·q' + p·t'. It reports
// `share` of progress after each of the four products, and frees each operand as soon as it can.
func (s *series) join(z, right *span, i, middle, j uint64, share float64) {
	e, carried := s.e, &right.t
	carried.mul(e, &z.p, multiplicand{float: &right.t})
	s.meter.Add(share)

	if j < s.end {
		z.p.keepTop(s.precision(j))
		z.p.mul(e, &z.p, multiplicand{float: &right.p})
		z.p.keepTop(s.precision(j))
	} else {
		z.p.Release()
	}
	right.p.Release()
	s.meter.Add(share)

	rightQ := multiplicand{float: &right.q}
	if n := len(right.q.Limbs); n >= e.Tuning.Mul.FFT && n <= sharedLimbs {
		rightQ.prepared = e.Prepare(right.q.Limbs, max(len(z.t.Limbs), len(z.q.Limbs)))
		defer rightQ.prepared.Release()
	}

	// The second part of t is the smaller, as the terms shrink.
	var t float
	defer t.Release()
	start, end := z.t.exponent+right.q.exponent, z.t.end()+right.q.end()
	t.exponent = min(start, max(carried.exponent, end-2-s.precision(i)))
	sum := t.Reserve(end + 1 - t.exponent)
	spread.Set(e.Team, sum[:start-t.exponent], nil)
	rightQ.times(e, sum[start-t.exponent:len(sum)-1], z.t.Limbs)
	sum[len(sum)-1] = 0
	limbs, offset := carried.from(t.exponent)
	spread.Add(e.Team, sum[offset:], sum[offset:], limbs)
	carried.Release()
	z.t.Take(&t.Nat)
	z.t.exponent = t.exponent
	z.t.Trim()
	z.t.keepTop(s.precision(i))
	s.meter.Add(share)

	z.q.mul(e, &z.q, rightQ)
	z.q.keepTop(s.precision(i))
	s.meter.Add(share)
}
