package main

import (
	"github.com/mmcloughlin/avo/reg"
)

// maxStrip limbs of running sum are as many as the registers hold.
const maxStrip = 8

func init() { outputs["schoolbook/adx"] = adxSchoolbook }

func adxSchoolbook() {
	adxFixed()
	adxMulStrip()
	adxAddMulStrip()
	doubleAdd()
}

// A runningSum is the top of a product by a few limbs y, kept in registers. It
// slides down a limb for each limb of x, and cannot overflow, because
// top + x[i]·y + z[i] < B^(len(y)+1).
type runningSum struct {
	y   mem
	top []scalar
}

// startSum multiplies the first limb of x by y and stores the lowest limb.
func startSum(y mem, width int, x, z mem) runningSum {
	s := runningSum{y, make([]scalar, width)}
	a.MOVQ(x, reg.RDX)
	for j := range s.top {
		low := a.GP64()
		s.top[j] = a.GP64()
		a.MULXQ(y.Offset(j*laneBytes), low, s.top[j])
		switch j {
		case 0:
			a.MOVQ(low, z)
		case 1:
			a.ADDQ(low, s.top[0])
		default:
			a.ADCQ(low, s.top[j-1])
		}
	}
	a.ADCQ(imm(0), s.top[width-1])
	return s
}

// row adds one limb of x times y, and the limb at z if add is set, and stores the
// lowest limb at z.
func (s runningSum) row(x, z mem, add bool) {
	top, last := s.top, len(s.top)-1
	a.MOVQ(x, reg.RDX)
	low, out := zeroScalar(), copyOf(top[0]) // zeroing clears both carry flags
	if add {
		a.ADOXQ(z, out)
	}
	a.MULXQ(s.y, low, top[0])
	a.ADCXQ(low, out)
	a.MOVQ(out, z)
	for j := 1; j <= last; j++ {
		a.ADOXQ(top[j], top[j-1])
		a.MULXQ(s.y.Offset(j*laneBytes), low, top[j])
		a.ADCXQ(low, top[j-1])
	}
	a.MOVQ(imm32(0), low)
	a.ADOXQ(low, top[last])
	a.ADCXQ(low, top[last])
}

func (s runningSum) finish(z mem) {
	for j, limb := range s.top {
		a.MOVQ(limb, z.Offset(j*laneBytes))
	}
	a.RET()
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

// adxFixed sets z[:2n] = x[:n]·y[:n] for n from 2 to maxStrip, with no loop.
func adxFixed() {
	function("adxFixed", "(z, x, y *big.Word, n int)")
	z, x, y := at(param("z"), 0), at(param("x"), 0), at(param("y"), 0)
	eachWidth(param("n"), 2, maxStrip, func(n int) {
		sum := startSum(y, n, x, z)
		for i := 1; i < n; i++ {
			sum.row(x.Offset(i*laneBytes), z.Offset(i*laneBytes), false)
		}
		sum.finish(z.Offset(n * laneBytes))
	})
}

// rows runs over the limbs of x from the given one, and finishes. For want of a
// register, it finds its end in the parameter n, where endOfRows has put it.
func (s runningSum) rows(z, x scalar, from int, add bool) {
	loop := newLabel("row")
	place(loop)
	s.row(at(x, from*laneBytes), at(z, from*laneBytes), add)
	advance(imm(laneBytes), x, z)
	a.CMPQ(x, paramAt("n"))
	a.JNE(loop)
	s.finish(at(z, from*laneBytes))
}

// endOfRows replaces the parameter n by the value of x at which rows stops.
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
		startSum(y, width, at(x, 0), at(z, 0)).rows(z, x, 1, false)
	})
}

// adxAddMulStrip sets z[:n+maxStrip] = z[:n] + x[:n]·y[:maxStrip], for n >= 1.
func adxAddMulStrip() {
	function("adxAddMulStrip", "(z, x *big.Word, n int, y *big.Word)")
	z, x := param("z"), param("x")
	endOfRows(x, 0)
	sum := runningSum{at(param("y"), 0), make([]scalar, maxStrip)}
	for j := range sum.top {
		sum.top[j] = zeroScalar()
	}
	sum.rows(z, x, 0, true)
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
