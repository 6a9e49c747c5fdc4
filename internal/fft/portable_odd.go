package fft

// splitOdd takes a polynomial modulo t^rm - i^r to r twisted residues modulo t^m - i, as
// oddLevel explains. Before its twist, residue s is the sum of leg q times (i·ζ^s)^q.
func (l *level) splitOdd(x []complex128, p pass) {
	m, phase, odd := l.stride, p.column%l.radix, l.odd
	for k := p.column; k < p.column+p.columns; k++ {
		if l.radix == 3 {
			a, b, c := odd.sums3(x[k], timesI(x[k+m]), -x[k+2*m])
			x[k], x[k+m], x[k+2*m] = a, b*odd.twist(1, phase), c*odd.twist(2, phase)
		} else {
			a, b, c, d, e := odd.sums5(x[k], timesI(x[k+m]), -x[k+2*m], overI(x[k+3*m]), x[k+4*m])
			x[k], x[k+m], x[k+2*m] = a, b*odd.twist(1, phase), c*odd.twist(2, phase)
			x[k+3*m], x[k+4*m] = d*odd.twist(3, phase), e*odd.twist(4, phase)
		}
		phase++
		if phase == l.radix {
			phase = 0
		}
	}
}

// joinOdd needs 1/ζ in place of ζ, which only reverses the order of all the sums but the first.
func (l *level) joinOdd(x []complex128, p pass) {
	m, phase, odd := l.stride, p.column%l.radix, l.odd
	for k := p.column; k < p.column+p.columns; k++ {
		untwisted := func(s int) complex128 { return over(x[k+s*m], odd.twist(s, phase)) }
		if l.radix == 3 {
			a, c, b := odd.sums3(x[k], untwisted(1), untwisted(2))
			x[k], x[k+m], x[k+2*m] = a, overI(b), -c
		} else {
			a, e, d, c, b := odd.sums5(x[k], untwisted(1), untwisted(2), untwisted(3), untwisted(4))
			x[k], x[k+m], x[k+2*m], x[k+3*m], x[k+4*m] = a, overI(b), -c, timesI(d), e
		}
		phase++
		if phase == l.radix {
			phase = 0
		}
	}
}

// sums3 and sums5 return the sum of x_q·ζ^qs, for each s. Opposite legs share a cosine, and a
// sine but for its sign.
func (l *oddLevel) sums3(x0, x1, x2 complex128) (s0, s1, s2 complex128) {
	sum := x1 + x2
	s1, s2 = plusAndMinusI(x0+scaled(sum, l.cos[1]), scaled(x1-x2, l.sin[1]))
	return x0 + sum, s1, s2
}

func (l *oddLevel) sums5(x0, x1, x2, x3, x4 complex128) (s0, s1, s2, s3, s4 complex128) {
	sum1, difference1, sum2, difference2 := x1+x4, x1-x4, x2+x3, x2-x3
	s1, s4 = plusAndMinusI(x0+scaled(sum1, l.cos[1])+scaled(sum2, l.cos[2]), scaled(difference1, l.sin[1])+scaled(difference2, l.sin[2]))
	s2, s3 = plusAndMinusI(x0+scaled(sum1, l.cos[2])+scaled(sum2, l.cos[4]), scaled(difference1, l.sin[2])+scaled(difference2, l.sin[4]))
	return x0 + sum1 + sum2, s1, s2, s3, s4
}

func scaled(x complex128, by float64) complex128 { return complex(real(x)*by, imag(x)*by) }

func overI(x complex128) complex128 { return complex(imag(x), -real(x)) }
