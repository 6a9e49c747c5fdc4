package main

import "fmt"

// passLegs returns the addresses of a pass's legs, the registers that move them, and the stride
// in bytes.
func (b fftBackend) passLegs(radix int) (legs []mem, cursors []scalar, stride scalar) {
	stride = b.param("stride")
	b.shiftLeft(stride, 4) // pointBytes
	legs, cursors = b.legs(b.param("points"), stride, radix)
	return legs, cursors, stride
}

// overColumns runs body for each leaf's worth of the parameter `columns`, and moves the cursors.
func (b fftBackend) overColumns(cursors []scalar, body func()) {
	b.countDown(b.param("columns"), b.lanes, func() {
		body()
		b.advance(imm(b.leafBytes()), cursors...)
	})
}

func (b fftBackend) nodeTwiddle(node scalar, power int) complexLanes {
	return b.twiddle(at(node, (power-1)*pointBytes))
}

// evenPass writes a pass of radix 2, 4 or 8. It keeps a node's twiddles in registers for all the
// columns of its polynomial. Only a radix of 8 reads the children, two for each node.
func (b fftBackend) evenPass(name string, radix int, write func(butterfly)) {
	b.kernel(b.name+name, "(points *complex128, stride, columns int, nodes, children *node, count, rows int)", func() {
		legs, cursors, stride := b.passLegs(radix)
		// A pass has several polynomials only if it does all their columns. That leaves the
		// cursors one stride on, and the next polynomial starts radix - 1 further.
		toNext := b.word(stride)
		for range radix - 2 {
			b.advance(stride, toNext)
		}
		b.countDown(b.param("rows"), 1, func() {
			node, children := b.param("nodes"), b.param("children")
			b.countDown(b.param("count"), 1, func() {
				held := [4]complexLanes{2: b.nodeTwiddle(node, 2)}
				if radix == 4 {
					held[1], held[3] = b.nodeTwiddle(node, 1), b.nodeTwiddle(node, 3)
				}
				f := b.inPlace(legs)
				f.w = func(power int) complexLanes { return held[power] }
				f.child = func(i, power int) complexLanes { return b.twiddle(at(children, i*nodeBytes+(power-1)*pointBytes)) }
				b.overColumns(cursors, func() { write(f) })
				if radix == 8 {
					b.advance(imm(2*nodeBytes), children)
				}
				b.advance(toNext, cursors...)
				b.advance(imm(nodeBytes), node)
			})
		})
	})
}

// oddButterfly gives f the constants of the parameter `odd`, from the parameter `phase` on. It
// returns the function that moves on to the next leaf's twists.
func (b fftBackend) oddButterfly(f *butterfly) (next func()) {
	const rowBytes = 12 * laneBytes // of oddLevel.twistRe
	twists := b.param("phase")
	f.odd = b.param("odd")
	b.shiftLeft(twists, 3) // laneBytes
	b.advance(f.odd, twists)
	f.w = func(s int) complexLanes {
		part := func(name string) op { return b.load(member(twists, name).Offset((s - 1) * rowBytes)) }
		return complexLanes{part("oddLevel_twistRe"), part("oddLevel_twistIm")}
	}
	return func() { b.advance(b.word(member(twists, "oddLevel_nextTwist")), twists) }
}

// oddJoinPass has no twin that splits: an odd level is always the first, which loadPass does.
func (b fftBackend) oddJoinPass(radix int) {
	b.kernel(fmt.Sprint(b.name, "Join", radix), "(points *complex128, stride, columns int, odd *oddLevel, phase int)", func() {
		legs, cursors, _ := b.passLegs(radix)
		f := b.inPlace(legs)
		next := b.oddButterfly(&f)
		b.overColumns(cursors, func() {
			f.join()
			next()
		})
	})
}
