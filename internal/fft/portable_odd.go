package fft

// splitOdd takes a polynomial modulo t^rm - i^r to r twisted residues modulo t^m - i, as
// oddLevel explains. Before its twist, residue s is the sum of leg q times (i·ζ^s)^q.
func (l *level) splitOdd(x []complex128, p pass) {
	var legs [maxOddRadix]complex128
	r, m, phase := l.radix, l.stride, p.column%l.radix
	for k := p.column; k < p.column+p.columns; k++ {
		for q := range r {
			legs[q] = timesPowerOfI(x[q*m+k], q)
		}
		l.odd.transform(&legs, r)
		x[k] = legs[0]
		for s := 1; s < r; s++ {
			x[s*m+k] = legs[s] * l.odd.twist(s, phase)
		}
		if phase++; phase == r {
			phase = 0
		}
	}
}

// joinOdd needs ζ^-1 in place of ζ, which only reverses the order of outputs 1 to r - 1.
func (l *level) joinOdd(x []complex128, p pass) {
	var legs [maxOddRadix]complex128
	r, m, phase := l.radix, l.stride, p.column%l.radix
	for k := p.column; k < p.column+p.columns; k++ {
		legs[0] = x[k]
		for s := 1; s < r; s++ {
			legs[s] = over(x[s*m+k], l.odd.twist(s, phase))
		}
		l.odd.transform(&legs, r)
		x[k] = legs[0]
		for q := 1; q < r; q++ {
			x[q*m+k] = timesPowerOfI(legs[r-q], -q)
		}
		if phase++; phase == r {
			phase = 0
		}
	}
}

// transform sets x[s] to the sum of x[q]·ζ^qs. Opposite legs share a cosine, and a sine but for
// its sign.
func (l *oddLevel) transform(x *[maxOddRadix]complex128, r int) {
	if r == 3 {
		sum, difference := x[1]+x[2], x[1]-x[2]
		x[1], x[2] = plusAndMinusI(x[0]+scaled(sum, l.cos[1]), scaled(difference, l.sin[1]))
		x[0] += sum
		return
	}
	sum1, difference1, sum2, difference2 := x[1]+x[4], x[1]-x[4], x[2]+x[3], x[2]-x[3]
	for s := 1; s <= 2; s++ {
		x[s], x[5-s] = plusAndMinusI(
			x[0]+scaled(sum1, l.cos[s])+scaled(sum2, l.cos[2*s]),
			scaled(difference1, l.sin[s])+scaled(difference2, l.sin[2*s]))
	}
	x[0] = x[0] + sum1 + sum2
}

func scaled(x complex128, by float64) complex128 { return complex(real(x)*by, imag(x)*by) }

func timesPowerOfI(x complex128, power int) complex128 {
	if power&1 != 0 {
		x = timesI(x)
	}
	if power&2 != 0 {
		x = -x
	}
	return x
}
