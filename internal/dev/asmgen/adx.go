package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"
)

// maxStrip limbs of running sum are as many as the registers hold.
const maxStrip = 8

func init() { outputs["schoolbook/adx"] = adxSchoolbook }

func adxSchoolbook() {
	for width := 1; width <= maxStrip; width++ {
		strip(fmt.Sprint("adxMul", width), width, false)
	}
	strip("adxAddMul8", maxStrip, true)
	doubleAdd()
}

// strip sets z[:n+width] = x[:n]·y[:width], plus z[:n] if add is set. The top of
// the sum stays in registers, and slides down a limb for each limb of x. It
// cannot overflow: top + x[i]·y + z[i] < B^(width+1).
func strip(name string, width int, add bool) {
	function(name, "(z, x *big.Word, n int, y *big.Word)")
	// A copy of y on the stack frees the register that would point to it.
	y, from := a.AllocLocal(width*laneBytes), param("y")
	for j := range width {
		a.MOVQ(copyOf(at(from, j*laneBytes)), y.Offset(j*laneBytes))
	}
	top := make([]scalar, width)
	for j := range top {
		top[j] = zeroScalar()
	}
	z, x := param("z"), param("x")
	countDown(param("n"), 1, func() {
		a.MOVQ(at(x, 0), reg.RDX)
		low, out := zeroScalar(), copyOf(top[0]) // zeroing clears both carry flags
		if add {
			a.ADOXQ(at(z, 0), out)
		}
		a.MULXQ(y, low, top[0])
		a.ADCXQ(low, out)
		a.MOVQ(out, at(z, 0))
		for j := 1; j < width; j++ {
			a.ADOXQ(top[j], top[j-1])
			a.MULXQ(y.Offset(j*laneBytes), low, top[j])
			a.ADCXQ(low, top[j-1])
		}
		a.MOVQ(imm32(0), low)
		a.ADOXQ(low, top[width-1])
		a.ADCXQ(low, top[width-1])
		advance(imm(laneBytes), x, z)
	})
	for j, limb := range top {
		a.MOVQ(limb, at(z, j*laneBytes))
	}
	a.RET()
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
