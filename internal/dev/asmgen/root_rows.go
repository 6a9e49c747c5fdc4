package main

import "github.com/mmcloughlin/avo/reg"

func init() { outputs["internal/arith/root/rows"] = rootRows }

// rootRows is count > 0 turns of the loop in root's extendTo, in the manner of divideRows.
// top points to the last limb of the window, t to the limb that the first row finds, and n
// >= 2 counts the limbs of t below its top two. It leaves the rare cases to Go: it stops
// before a row whose quotient would not fit a limb, and after one that leaves a negative rest.
func rootRows() {
	restrictTo(withMULX)
	function("rowsMULX", "(top, t *big.Word, n, count int, high, low big.Word, v uint) (left int, negative bool)")
	high, low := paramAt("high"), paramAt("low")
	top, t, n := param("top"), param("t"), param("n")
	r1, r0 := copyOf(at(top, 0)), copyOf(at(top, -laneBytes))
	row, plain, done := newLabel("row"), newLabel("plain"), newLabel("done")
	place(row)
	a.CMPQ(r1, high)
	a.JNE(plain)
	a.CMPQ(r0, low)
	a.JCC(done)
	place(plain)
	divideTop(r1, r0, at(top, -2*laneBytes), high, low, paramAt("v"))
	a.MOVQ(reg.RDX, at(t, 0))
	subtractBelowTop(r1, r0, top, t, n)
	sign := copyOf(imm32(0))
	a.SBBQ(sign, sign)
	a.MOVQ(sign, at(top, 0))

	a.ADDQ(reg.RDX, reg.RDX)
	a.MOVQ(reg.RDX, at(t, 0))
	a.ADCQ(imm(0), at(t, laneBytes))
	a.SUBQ(imm(laneBytes), top)
	a.SUBQ(imm(laneBytes), t)
	a.ADDQ(imm(1), n)
	a.SUBQ(imm(1), paramAt("count"))
	a.ADDQ(sign, sign) // sets the carry flag if it is negative
	a.JCS(done)
	a.CMPQ(paramAt("count"), imm(0))
	a.JG(row)
	place(done)
	negative := a.GP8()
	a.SETCS(negative)
	a.Store(negative, a.Return("negative"))
	a.MOVQ(r1, at(top, 0))
	a.MOVQ(r0, at(top, -laneBytes))
	a.Store(param("count"), a.Return("left"))
	a.RET()
}
