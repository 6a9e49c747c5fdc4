package kernel

import "math/bits"

type portableCombiner []*portableField

// Garner adds at most three terms below 2p each, so subtracting 4p, 2p and p
// where they fit reduces the sum.
func (c portableCombiner) Garner(r PerPrime, m *Mixer) {
	p, w, r0 := c[0].M, &m[0], r[0]
	for i, x := range r0 {
		r0[i] = fold(w[0].times(x, p), p)
	}
	if len(c) < 2 {
		return
	}
	p, w, r1 := c[1].M, &m[1], r[1][:len(r0)]
	for i, x := range r1 {
		r1[i] = fold(fold(w[0].times(r0[i], p)+w[1].times(x, p), 2*p), p)
	}
	if len(c) < 3 {
		return
	}
	p, w, r2 := c[2].M, &m[2], r[2][:len(r0)]
	for i, x := range r2 {
		r2[i] = fold(fold(fold(w[0].times(r0[i], p)+w[1].times(r1[i], p)+w[2].times(x, p), 4*p), 2*p), p)
	}
}

// fold subtracts m from x if it fits.
func fold(x, m uint64) uint64 {
	d, borrow := bits.Sub64(x, m, 0)
	return d + m&-borrow
}

// Compose returns the limbs of d0 + p0·(d1 + p1·d2), for digits below their Primes.
func Compose(d0, d1, d2 uint64) (c0, c1, c2 uint64) {
	hi, lo := mulAdd(0, d1, d2, Primes[1])
	c1, c0 = mulAdd(0, d0, lo, Primes[0])
	c2, c1 = mulAdd(0, c1, hi, Primes[0])
	return c0, c1, c2
}

// Pack holds the part of the sum that it has yet to write in four limbs, s0 to s3. They never
// overflow. Coefficients are below 2^150 and at least one bit apart, so that part is below 2^151
// times the place value of the newest coefficient, and that place value is below 2^64. For a width
// of MinWidth or more, what is left at the end is below 2^91, and fits the spill.
func (portableCombiner) Pack(z []uint64, r PerPrime, width int) [2]uint64 {
	var s0, s1, s2, s3, carry uint64
	r1, r2 := r[1][:len(r[0])], r[2][:len(r[0])]
	shift, written := uint(0), 0
	for i, d0 := range r[0] {
		c0, c1, c2 := Compose(d0, r1[i], r2[i])
		up, down := shift&63, ^shift&63
		c0, c1, c2, c3 := c0<<up, c1<<up|c0>>1>>down, c2<<up|c1>>1>>down, c2>>1>>down
		s0, carry = bits.Add64(s0, c0, 0)
		s1, carry = bits.Add64(s1, c1, carry)
		s2, carry = bits.Add64(s2, c2, carry)
		s3, _ = bits.Add64(s3, c3, carry)
		for shift += uint(width); shift >= 64; shift -= 64 {
			z[written] = s0
			written++
			s0, s1, s2, s3 = s1, s2, s3, 0
		}
	}
	return [2]uint64{s0, s1}
}

func (c portableCombiner) Reduce(r PerPrime, w *Weights) { reduceDigits(r, len(c), w) }

// reduceDigits is Reduce in plain Go, for count digits. It multiplies each digit by its place
// value modulo m, and reduces the sum once. That is below 2^50·(1 + 2m) < 2^64·m, as
// Modulus.Reduce needs.
func reduceDigits(r PerPrime, count int, w *Weights) {
	m, r0 := &w.modulus, r[0]
	switch count {
	case 1:
		for i, d := range r0 {
			if d >= m.M {
				r0[i] = m.Reduce(0, d)
			}
		}
	case 2:
		for i, d1 := range r[1][:len(r0)] {
			r0[i] = m.Reduce(mulAdd(0, r0[i], d1, w.place[1]))
		}
	default:
		r2 := r[2][:len(r0)]
		for i, d1 := range r[1][:len(r0)] {
			hi, lo := mulAdd(0, r0[i], d1, w.place[1])
			r0[i] = m.Reduce(mulAdd(hi, lo, r2[i], w.place[2]))
		}
	}
}
