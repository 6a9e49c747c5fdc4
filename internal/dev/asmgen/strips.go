package main

// maxStrip is the most limbs of y that a kernel takes at once: a window's worth.
const maxStrip = widestWindow

func init() {
	const path = "internal/arith/schoolbook/strips"
	outputs[path] = func() {
		restrictTo(withMULX)
		stripKernels(mulx{})
		adxHalved()
		adxWideSquare()
	}
	arm64Outputs[path] = func() { stripKernels(umulh{}) }
}

// stripKernels writes long multiplication on limbs.
func stripKernels(s limbSet) {
	mulFixed(s)
	squareStrip(s)
	mulStrip(s)
	addMulStrip(s)

	function("doubleAdd", "(z, x *big.Word, pairs int)")
	s.doubleAdd(wordParam(s, "z"), wordParam(s, "x"), wordParam(s, "pairs"))
	s.ret()
}

func wordParam(s limbSet, name string) scalar { return s.word(paramAt(name)) }

// limbsParam returns the first of the limbs that a parameter points to.
func limbsParam(s limbSet, name string) mem { return at(wordParam(s, name), 0) }

// eachWidth writes body, which must return, for each width from `from` to `to`,
// and a binary search that leads to the one in the register.
func eachWidth(s limbSet, width scalar, from, to int, body func(width int)) {
	if from == to {
		body(from)
		return
	}
	middle, upper := (from+to)/2, newLabel("wider")
	s.jumpIfAbove(width, middle, upper)
	eachWidth(s, width, from, middle, body)
	place(upper)
	eachWidth(s, width, middle+1, to, body)
}

// fixedProduct sets z[:2n] = x[:n]·y[:n] with no loop.
func fixedProduct(s limbSet, z, x, y mem, n int) {
	held := s.hold(y, n)
	w := s.firstRow(z, x, held)
	for i := 1; i < n; i++ {
		s.storeWord(s.slide(w, limbAt(x, i), held, nil), limbAt(z, i))
	}
	s.store(w, limbAt(z, n))
}

// fixedSquare returns the low half of x², and leaves the high half in its place in t.
// It finds each product of two different limbs once, doubles their sum, and adds the
// limbs' squares.
func fixedSquare(s limbSet, t, x mem, n int) window {
	held := s.hold(x, n)
	crossProducts(s, t, held, s.zeros(n-1))
	return s.addSquares(t, held)
}

// crossProducts adds the products of each two different limbs of x to w, and stores the sum in
// t[1:2·len(x)-1]. The window is one limb shorter than x, and starts at t[1].
func crossProducts(s limbSet, t mem, x strip, w window) {
	for i := 0; len(w) > 0; i, w = i+1, w[1:] {
		s.storeWord(s.slide(w, x[i], x[i+1:], nil), limbAt(t, 2*i+1))
		s.storeWord(w[0], limbAt(t, 2*i+2))
	}
}

// mulFixed is fixedProduct for n from 2 to maxStrip.
func mulFixed(s limbSet) {
	function("mulFixed", "(z, x, y *big.Word, n int)")
	z, x, y := limbsParam(s, "z"), limbsParam(s, "x"), limbsParam(s, "y")
	eachWidth(s, wordParam(s, "n"), 2, maxStrip, func(n int) {
		fixedProduct(s, z, x, y, n)
		s.ret()
	})
}

// squareStrip sets z[:2·width] to the square of x[:width], for 1 <= width <= maxStrip.
func squareStrip(s limbSet) {
	function("squareStrip", "(z, x *big.Word, width int)")
	z, x := limbsParam(s, "z"), limbsParam(s, "x")
	eachWidth(s, wordParam(s, "width"), 1, maxStrip, func(width int) {
		s.store(fixedSquare(s, z, x, width), z)
		s.ret()
	})
}

// stripRows slides w over the limbs of x from the given one, adding those of z if add is
// set, and returns.
func stripRows(s limbSet, loop func(body func()), w window, z, x scalar, y strip, from int, add bool) {
	to := at(z, from*laneBytes)
	var addend op
	if add {
		addend = to
	}
	loop(func() {
		s.storeWord(s.slide(w, at(x, from*laneBytes), y, addend), to)
		s.advance(imm(laneBytes), x, z)
	})
	s.store(w, to)
	s.ret()
}

// mulStrip sets z[:n+width] = x[:n]·y[:width], for n >= 2 and 2 <= width <= maxStrip.
func mulStrip(s limbSet) {
	function("mulStrip", "(z, x *big.Word, n int, y *big.Word, width int)")
	z, x, y := wordParam(s, "z"), wordParam(s, "x"), limbsParam(s, "y")
	loop := s.walk(x, 1)
	eachWidth(s, wordParam(s, "width"), 2, maxStrip, func(width int) {
		held := s.hold(y, width)
		stripRows(s, loop, s.firstRow(at(z, 0), at(x, 0), held), z, x, held, 1, false)
	})
}

// addMulStrip sets z[:n+maxStrip] = z[:n] + x[:n]·y[:maxStrip], for n >= 1.
func addMulStrip(s limbSet) {
	function("addMulStrip", "(z, x *big.Word, n int, y *big.Word)")
	z, x := wordParam(s, "z"), wordParam(s, "x")
	loop := s.walk(x, 0)
	stripRows(s, loop, s.zeros(maxStrip), z, x, s.hold(limbsParam(s, "y"), maxStrip), 0, true)
}
