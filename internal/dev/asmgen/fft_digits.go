package main

// The methods of the kernels here are told in internal/fft/vector_digits.go.

// loadPass cuts digits and splits them on the first level. Unless it takes both halves of the
// digits, the imaginary parts are zero, which saves a quarter of the butterfly as well.
func (b fftBackend) loadPass(name string, radix int, bothHalves bool) {
	const signature = "(points *complex128, stride, columns int, root *node, odd *oddLevel, phase int, " +
		"from *byte, legBytes int, place *digitPlace) (energy float64)"
	b.kernel(b.name+name, signature, func() {
		legs, cursors, _ := b.passLegs(radix)
		digits := make([]complexLanes, radix)
		f, nextTwists := b.inPlace(legs), func() {}
		f.leg = func(q int) complexLanes { return digits[q] }
		if radix%2 == 1 {
			nextTwists = b.oddButterfly(&f)
		} else {
			root := b.param("root")
			f.w = func(power int) complexLanes { return b.nodeTwiddle(root, power) }
		}
		from, legBytes, place := b.param("from"), b.param("legBytes"), b.param("place")
		energy := b.load(member(place, "digitPlace_mask"))
		energy = b.apply(xorBits, energy, energy)
		b.overColumns(cursors, func() {
			c := b.newDigitCutter(from, legBytes, place)
			for q := range digits {
				digits[q].re = c.nextLeg()
			}
			for q := 0; bothHalves && q < radix; q++ {
				if digits[q].im = c.nextLeg(); radix == 3 {
					digits[q].im = b.negate(digits[q].im) // t^points is -i
				}
			}
			b.addInto(energy, c.squares)
			f.split()
			nextTwists()
			b.advance(b.word(member(place, "digitPlace_toNextDigits")), from)
			b.advance(b.word(member(place, "digitPlace_toNextPlace")), place)
		})
		b.sumLanes(energy, resultAt("energy"))
	})
}

// A digitCutter cuts one leaf's worth of digits from each leg in turn, and sums their squares.
type digitCutter struct {
	fftBackend
	from, legBytes     scalar
	picks              mem
	mask, flip, offset op
	squares            op
}

func (b fftBackend) newDigitCutter(from, legBytes, place scalar) *digitCutter {
	constant := func(name string) op { return b.load(member(place, "digitPlace_"+name)) }
	return &digitCutter{b, b.word(from), legBytes, member(place, "digitPlace_picks"), constant("mask"), constant("flip"), constant("offset"), nil}
}

func (c *digitCutter) nextLeg() op {
	field := c.apply(xorBits, c.apply(andBits, c.pick(at(c.from, 0), c.picks), c.mask), c.flip)
	c.advance(c.legBytes, c.from)
	digits := c.ceiling(c.apply(subFloats, field, c.offset))
	c.squares = c.plusProduct(c.squares, digits, digits)
	return digits
}

// quads rounds every other register from `parts` on, and writes the quads 16 bytes at a time.
func (b fftBackend) quads() {
	b.kernel(b.name+"Quads", "(even, odd *byte, parts *float64, n int, l *quadLayout, scale float64)", func() {
		even, odd, parts, layout := b.param("even"), b.param("odd"), b.param("parts"), b.param("l")
		field := func(name string) mem { return member(layout, "quadLayout_"+name) }
		width, scale, magic := b.word(field("width")), b.multiplier(paramAt("scale")), b.broadcast(field("magic"))
		up := b.broadcast(field("width"))
		down, phase, toHigh := b.rightCount(up), b.load(field("phase")), b.rightCount(b.load(field("toHigh")))
		b.countDown(b.param("n"), 4*b.lanes, func() {
			c := b.deal(at(parts, 0))
			for k, coefficient := range c {
				c[k] = b.plusProduct(b.copyConstant(magic, field("magic")), coefficient, scale)
			}
			// Horner's rule from the top gives the low word, and carrying from the bottom the high.
			low, high := c[3], c[0]
			for k := 1; k < 4; k++ {
				low = b.addLanes(b.shiftLanesLeft(low, up), c[3-k])
				high = b.addLanes(b.shiftLanesRight(high, down), c[k])
			}
			evenQuads, oddQuads := b.pairUp(b.shiftLanesLeft(low, phase), b.shiftLanesRight(high, toHigh))
			for i := range b.lanes / 2 {
				b.storePair(evenQuads, i, at(even, 0))
				b.storePair(oddQuads, i, at(odd, 0))
				b.advance(width, even, odd)
			}
			b.advance(imm(4*b.leafBytes()), parts)
		})
	})
}
