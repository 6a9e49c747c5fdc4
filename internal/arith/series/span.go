package series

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
	z.t.mulAdd(e, rightQ, carried, limbs)
	carried.Release()
	s.meter.Add(share / 4)

	z.q.mul(e, &z.q, rightQ)
	z.q.KeepTop(limbs)
	s.meter.Add(share / 4)
}

// divideOut makes q = 1 in a span that starts at term i and ends the series.
func (s *summation) divideOut(z *span, i uint64) {
	// The quotient is above B^(t.End()-q.End()-1), so its error of two units is less than a cut's.
	z.t.Quo(s.e, &z.q, z.t.End()-z.q.End()-1-s.precision(i))
	z.q.Reserve(1)[0], z.q.Exponent = 1, 0
}
