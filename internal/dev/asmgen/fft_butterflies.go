package main

import "slices"

// A butterfly writes the work on one leaf of each leg.
type butterfly struct {
	fftBackend
	radix int
	put   func(q int, x complexLanes) // takes an output
	leg   func(q int) complexLanes    // gives an input
	// w gives a power of the node's twiddle, for an even radix, or a residue's twist, for an odd one.
	w     func(k int) complexLanes
	child func(i, k int) complexLanes // for a radix of 8, a power of the twiddle of one half
	odd   scalar                      // the fft.oddLevel
}

// inPlace returns a butterfly that reads its legs where it writes them.
func (b fftBackend) inPlace(legs []mem) butterfly {
	return butterfly{
		fftBackend: b, radix: len(legs),
		leg: func(q int) complexLanes { return b.loadLeaf(legs[q]) },
		put: func(q int, x complexLanes) { b.storeLeaf(x, legs[q]) },
	}
}

// inTwoSteps returns a butterfly of radix 8 as four of radix 2 and two of radix 4, which hand
// their leaves to each other in registers.
func (b butterfly) inTwoSteps(splitting bool) (steps []butterfly) {
	var held [8]complexLanes
	step := func(radix, first, distance int, w func(int) complexLanes) {
		s := butterfly{fftBackend: b.fftBackend, radix: radix, w: w}
		if (radix == 2) == splitting {
			s.leg = func(q int) complexLanes { return b.leg(first + q*distance) }
			s.put = func(q int, x complexLanes) { held[first+q*distance] = x }
		} else {
			s.leg = func(q int) complexLanes { return held[first+q*distance] }
			s.put = func(q int, x complexLanes) { b.put(first+q*distance, x) }
		}
		steps = append(steps, s)
	}
	for first := range 4 {
		step(2, first, 4, b.w)
	}
	for i := range 2 {
		step(4, 4*i, 1, func(k int) complexLanes { return b.child(i, k) })
	}
	return steps
}

func (b butterfly) split() {
	switch b.radix {
	case 2:
		high := b.times(b.leg(1), b.w(2))
		low := b.leg(0)
		b.put(0, b.plus(low, high))
		b.put(1, b.minus(low, high))
	case 4:
		odd, oppositeOdd := b.plusAndMinus(b.times(b.leg(1), b.w(1)), b.times(b.leg(3), b.w(3)))
		third := b.times(b.leg(2), b.w(2))
		even, oppositeEven := b.plusAndMinus(b.leg(0), third)
		b.put(0, b.plus(even, odd))
		b.put(1, b.minus(even, odd))
		b.put(2, b.plusI(oppositeEven, oppositeOdd))
		b.put(3, b.minusI(oppositeEven, oppositeOdd))
	case 8:
		for _, step := range b.inTwoSteps(true) {
			step.split()
		}
	default:
		b.oddTransform(
			func(q int) complexLanes { return b.timesPowerOfI(b.leg(q), q) },
			func(s int, x complexLanes) {
				if s > 0 {
					x = b.times(x, b.w(s))
				}
				b.put(s, x)
			})
	}
}

func (b butterfly) join() {
	switch radix := b.radix; radix {
	case 2:
		low, high := b.plusAndMinus(b.leg(0), b.leg(1))
		b.put(0, low)
		b.put(1, b.over(high, b.w(2)))
	case 4:
		even, odd := b.plusAndMinus(b.leg(0), b.leg(1))
		oppositeEven, oppositeOdd := b.plusAndMinus(b.leg(2), b.leg(3))
		b.put(0, b.plus(even, oppositeEven))
		b.put(2, b.over(b.minus(even, oppositeEven), b.w(2)))
		b.put(1, b.over(b.minusI(odd, oppositeOdd), b.w(1)))
		b.put(3, b.over(b.plusI(odd, oppositeOdd), b.w(3)))
	case 8:
		for _, step := range slices.Backward(b.inTwoSteps(false)) {
			step.join()
		}
	default:
		b.oddTransform(
			func(s int) complexLanes {
				if s == 0 {
					return b.leg(0)
				}
				return b.over(b.leg(s), b.w(s))
			},
			func(s int, x complexLanes) {
				q := (radix - s) % radix
				b.put(q, b.timesPowerOfI(x, -q))
			})
	}
}

// oddTransform gives output s the sum of input q times ζ^qs. It takes all the cosines before any
// sine, which frees the registers of the sums in time for AVX2.
func (b butterfly) oddTransform(input func(q int) complexLanes, output func(s int, x complexLanes)) {
	radix, half := b.radix, b.radix/2
	// combine returns start plus each term times a cosine or sine of ζ^(s·k), for k from 1.
	combine := func(start complexLanes, terms []complexLanes, table string, s int) complexLanes {
		for k, term := range terms {
			start = b.addScaled(start, term, b.multiplier(member(b.odd, table).Offset(s*(k+1)%radix*laneBytes)))
		}
		return start
	}
	sums, differences := make([]complexLanes, half), make([]complexLanes, half)
	for k := range half {
		sums[k], differences[k] = b.plusAndMinus(input(k+1), input(radix-k-1))
	}
	first := input(0)
	total := first
	for _, sum := range sums {
		total = b.plus(total, sum)
	}
	output(0, total)
	cosines := make([]complexLanes, half)
	for s := range cosines {
		start := first
		if s < half-1 {
			start = b.copyOf(first)
		}
		cosines[s] = combine(start, sums, "oddLevel_cos", s+1)
	}
	for s, cosine := range cosines {
		sine := combine(complexLanes{}, differences, "oddLevel_sin", s+1)
		output(s+1, b.plusI(cosine, sine))
		output(radix-s-1, b.minusI(cosine, sine))
	}
}
