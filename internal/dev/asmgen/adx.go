package main

import (
	"github.com/mmcloughlin/avo/reg"
)

// maxStrip is the most limbs of y that a kernel takes at once: a window's worth.
const maxStrip = widestWindow

func init() { outputs["internal/arith/schoolbook/adx"] = adxSchoolbook }

func adxSchoolbook() {
	restrictTo(withMULX)
	adxFixed()
	adxHalved()
	adxSquareStrip()
	adxMulStrip()
	adxAddMulStrip()
	doubleAdd()
}

// firstRow multiplies the limb x by y, stores the lowest limb at z, and returns the
// others. It is slide on a window of zeros, without the additions of those.
func firstRow(z, x, y mem, width int) window {
	w := make(window, width)
	a.MOVQ(x, reg.RDX)
	for j := range w {
		low := a.GP64()
		w[j] = a.GP64()
		a.MULXQ(limbAt(y, j), low, w[j])
		switch j {
		case 0:
			a.MOVQ(low, z)
		case 1:
			a.ADDQ(low, w[0])
		default:
			a.ADCQ(low, w[j-1])
		}
	}
	a.ADCQ(imm(0), w[width-1])
	return w
}

// fixedProduct sets z[:2n] = x[:n]·y[:n] with no loop.
func fixedProduct(z, x, y mem, n int) {
	w := firstRow(z, x, y, n)
	for i := 1; i < n; i++ {
		a.MOVQ(limbAt(x, i), reg.RDX)
		a.MOVQ(w.slide(y, nil), limbAt(z, i))
	}
	w.store(limbAt(z, n))
}

// eachWidth writes body, which must return, for each width from `from` to `to`,
// and a binary search that leads to the one in the register.
func eachWidth(width scalar, from, to int, body func(width int)) {
	if from == to {
		body(from)
		return
	}
	middle, upper := (from+to)/2, newLabel("wider")
	a.CMPQ(width, imm(middle))
	a.JGT(upper)
	eachWidth(width, from, middle, body)
	place(upper)
	eachWidth(width, middle+1, to, body)
}

// adxFixed is fixedProduct for n from 2 to maxStrip.
func adxFixed() {
	function("adxFixed", "(z, x, y *big.Word, n int)")
	z, x, y := at(param("z"), 0), at(param("x"), 0), at(param("y"), 0)
	eachWidth(param("n"), 2, maxStrip, func(n int) {
		fixedProduct(z, x, y, n)
		a.RET()
	})
}

// adxSquareStrip sets z[:2·maxStrip] to the square of x[:maxStrip].
func adxSquareStrip() {
	function("adxSquareStrip", "(z, x *big.Word)")
	z := at(param("z"), 0)
	fixedSquare(z, at(param("x"), 0), maxStrip).store(z)
	a.RET()
}

// stripRows slides w over the limbs of x from the given one, adding those of z if add is
// set, and returns. For want of a register, it finds its end in the parameter n, where
// endOfRows has put it.
func stripRows(w window, z, x scalar, y mem, from int, add bool) {
	loop, to := newLabel("row"), at(z, from*laneBytes)
	var addend op
	if add {
		addend = to
	}
	place(loop)
	a.MOVQ(at(x, from*laneBytes), reg.RDX)
	a.MOVQ(w.slide(y, addend), to)
	advance(imm(laneBytes), x, z)
	a.CMPQ(x, paramAt("n"))
	a.JNE(loop)
	w.store(to)
	a.RET()
}

// endOfRows replaces the parameter n by the value of x at which stripRows stops.
func endOfRows(x scalar, from int) {
	end := a.GP64()
	a.LEAQ(indexed(x, param("n"), laneBytes, -from*laneBytes), end)
	a.MOVQ(end, paramAt("n"))
}

// adxMulStrip sets z[:n+width] = x[:n]·y[:width], for n >= 2 and 2 <= width <= maxStrip.
func adxMulStrip() {
	function("adxMulStrip", "(z, x *big.Word, n int, y *big.Word, width int)")
	z, x, y := param("z"), param("x"), at(param("y"), 0)
	endOfRows(x, 1)
	eachWidth(param("width"), 2, maxStrip, func(width int) {
		stripRows(firstRow(at(z, 0), at(x, 0), y, width), z, x, y, 1, false)
	})
}

// adxAddMulStrip sets z[:n+maxStrip] = z[:n] + x[:n]·y[:maxStrip], for n >= 1.
func adxAddMulStrip() {
	function("adxAddMulStrip", "(z, x *big.Word, n int, y *big.Word)")
	z, x := param("z"), param("x")
	endOfRows(x, 0)
	stripRows(zeroWindow(maxStrip), z, x, at(param("y"), 0), 0, true)
}

// doubleAdd sets z = 2z + x modulo B^2n. Doubling is a shift that leaves the
// flags alone, so the carry flag is free for the sum.
func doubleAdd() {
	function("adxDoubleAdd", "(z, x *big.Word, n int)")
	z, x, n, top := param("z"), param("x"), param("n"), copyOf(imm32(63))
	shiftedOut, loop := zeroScalar(), newLabel("loop")
	place(loop)
	for j := range 2 {
		limb, doubled := copyOf(at(z, j*laneBytes)), a.GP64()
		a.LEAQ(indexed(shiftedOut, limb, 2, 0), doubled)
		a.SHRXQ(top, limb, shiftedOut)
		a.ADCQ(at(x, j*laneBytes), doubled)
		a.MOVQ(doubled, at(z, j*laneBytes))
	}
	a.LEAQ(at(z, 2*laneBytes), z)
	a.LEAQ(at(x, 2*laneBytes), x)
	a.DECQ(n)
	a.JNZ(loop)
	a.RET()
}
