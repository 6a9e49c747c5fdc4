package main

// multiplyLeaves takes the four leaves of one node at a time. Modulo t^lanes - v, the product
// is the sum of y[s] times x·t^s, and x·t^s is the window of [v·x | x] that starts s lanes before x.
func (b fftBackend) multiplyLeaves() {
	b.kernel(b.name+"Leaves", "(x, y *complex128, nodes *node, count, rows int)", func() {
		xs, ys := b.param("x"), b.param("y")
		b.countDown(b.param("rows"), 1, func() {
			node := b.param("nodes")
			b.countDown(b.param("count"), 1, func() {
				w := complexLanes{b.broadcast(at(node, 0)), b.broadcast(at(node, laneBytes))}
				// The leaves are modulo t^lanes - w, + w, - iw and + iw.
				for i, power := range []int{0, 2, 1, 3} {
					b.multiplyLeaf(at(xs, i*b.leafBytes()), at(ys, i*b.leafBytes()), b.timesPowerOfI(w, power))
				}
				b.advance(imm(4*b.leafBytes()), xs, ys)
				b.advance(imm(nodeBytes), node)
			})
		})
	})
}

// multiplyLeaf stores nothing until it has read all of y, which may be x.
func (b fftBackend) multiplyLeaf(xAt, yAt mem, v complexLanes) {
	part := func(s, imaginary int) op { return b.multiplier(yAt.Offset(s*laneBytes + imaginary*b.vectorBytes())) }
	x := b.loadLeaf(xAt)
	wrapped := b.times(x, v)
	windowRe, windowIm := b.windows(wrapped.re, x.re), b.windows(wrapped.im, x.im)
	// The products by y's real and imaginary parts are summed apart, in chains half as long.
	byRe, byIm := b.scaled(x, part(0, 0)), b.scaled(x, part(0, 1))
	for s := 1; s < b.lanes; s++ {
		window := complexLanes{windowRe(s), windowIm(s)}
		byRe, byIm = b.addScaled(byRe, window, part(s, 0)), b.addScaled(byIm, window, part(s, 1))
	}
	b.storeLeaf(b.plusI(byRe, byIm), xAt)
}
