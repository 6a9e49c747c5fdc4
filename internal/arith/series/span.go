package series

import (
	"github.com/bigmul/bigmul/internal/limb/spread"
)

// A span sums up the terms from i up to j as two ratios:
//
//	t/q = Σ ±a(k)·p(i)···p(k) / (q(i)···q(k)),  i <= k < j
//	p/q = p(i)···p(j-1) / (q(i)···q(j-1))
//
// Every span starts at an odd i, so its first term has a plus sign, and t is positive. The many
// factors of 2 in q go into its exponent. A span that ends the series has no use for p.
type span struct{ p, q, t Float }

func (z *span) release() {
	z.p.Release()
	z.q.Release()
	z.t.Release()
}

// Two products share the transform of q' up to this length. Out of cache, storing a
// transform costs as much as it saves, and near the root it would raise the peak of memory.
const sharedLimbs = 1 << 14

// join extends z, which starts at term i, by the span on its right, which ends before term j.
// With primes for that span's numbers, p = p·p', q = q·q' and t = t·q' + p·t'. It frees each
// operand when it can.
func (s *summation) join(z, right *span, i, j uint64, share float64) {
	e, carried, limbs := s.e, &right.t, s.precision(i)
	carried.Mul(e, &z.p, &right.t)
	s.meter.Add(share / 4)

	if j < s.end {
		pLimbs := s.precision(j)
		z.p.KeepTop(pLimbs)
		z.p.Mul(e, &z.p, &right.p)
		z.p.KeepTop(pLimbs)
	} else {
		z.p.Release()
	}
	right.p.Release()
	s.meter.Add(share / 4)

	rightQ := multiplicand{Float: &right.q}
	if n := len(right.q.Limbs); n >= e.Tuning.Mul.FFT && n <= sharedLimbs {
		rightQ.prepared = e.Prepare(right.q.Limbs, max(len(z.t.Limbs), len(z.q.Limbs)))
		defer rightQ.prepared.Release()
	}
	s.mulAdd(&z.t, rightQ, carried, limbs)
	carried.Release()
	s.meter.Add(share / 4)

	z.q.mul(e, &z.q, rightQ)
	z.q.KeepTop(limbs)
	s.meter.Add(share / 4)
}

// mulAdd sets z to z·y + x, cut to the given limbs.
func (s *summation) mulAdd(z *Float, y multiplicand, x *Float, limbs int) {
	var total Float
	defer total.Release()
	// The product lies between these exponents, and at most its top limb is zero.
	start, end := z.Exponent+y.Exponent, z.End()+y.End()
	top := max(end, x.End())
	total.Exponent = min(start, max(x.Exponent, top-2-limbs))
	sum := total.Reserve(top + 1 - total.Exponent)
	below, product, above := sum[:start-total.Exponent], sum[start-total.Exponent:end-total.Exponent], sum[end-total.Exponent:]
	spread.Set(s.e.Team, below, nil)
	y.times(s.e, product, z.Limbs)
	spread.Set(s.e.Team, above, nil)
	added, offset := x.From(total.Exponent)
	spread.Add(s.e.Team, sum[offset:], sum[offset:], added)
	total.Trim()
	total.KeepTop(limbs)
	z.take(&total)
	z.inexact = true // It may have left out limbs of x.
}

// divideOut makes q = 1 in a span that starts at term i and ends the series.
func (s *summation) divideOut(z *span, i uint64) {
	// The quotient is above B^(t.End()-q.End()-1), so its error of two units is less than a cut's.
	z.t.Quo(s.e, &z.q, z.t.End()-z.q.End()-1-s.precision(i))
	z.q.Reserve(1)[0], z.q.Exponent = 1, 0
}
