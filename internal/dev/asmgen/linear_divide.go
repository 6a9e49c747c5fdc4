package main

import "github.com/mmcloughlin/avo/reg"

// fold is limb.foldGo, for n > 0.
func fold() {
	function("foldMULX", "(z, x *big.Word, n int, d, v uint, s *folding) (left int, carried bool)")
	state := func(name string) mem { return member(param("s"), "folding_"+name) }
	z, x, left, square := param("z"), param("x"), param("n"), param("v")
	a.IMULQ(paramAt("d"), square)
	a.NEGQ(square)
	minusD := param("d")
	a.NEGQ(minusD)
	r1 := reg.RDX
	a.MOVQ(state("r1"), r1)
	r0, q1, q0 := copyOf(state("r0")), copyOf(state("q1")), copyOf(state("q0"))
	loop, done := newLabel("loop"), newLabel("done")
	place(loop)
	lo, hi, less := a.GP64(), a.GP64(), a.GP64()
	a.MULXQ(square, lo, hi)
	a.ADDQ(indexed(x, left, laneBytes, -laneBytes), lo)
	a.ADCQ(r0, hi)
	a.MOVQ(lo, r0)
	a.LEAQ(indexed(hi, minusD, 1, 0), less)
	a.CMOVQCS(less, hi)
	a.ADCQ(r1, q0)
	carries := copyOf(imm32(0))
	a.ADCQ(imm(0), carries)
	low, high := a.GP64(), a.GP64()
	a.MULXQ(paramAt("v"), low, high)
	a.MOVQ(hi, r1)
	a.ADDQ(high, q0)
	a.ADCQ(carries, q1)
	a.MOVQ(q1, indexed(z, left, laneBytes, -laneBytes))
	a.MOVQ(q0, q1)
	a.MOVQ(low, q0)
	// DEC would keep the carry flag too, but then the next load would wait for it.
	a.LEAQ(at(left, -1), left)
	a.JCS(done)
	a.TESTQ(left, left)
	a.JNZ(loop)
	place(done)
	carried := a.GP8()
	a.SETCS(carried)
	a.Store(carried, a.Return("carried"))
	a.Store(left, a.Return("left"))
	s := param("s")
	for i, value := range []op{r1, r0, q1, q0} {
		a.MOVQ(value, member(s, "folding_"+[]string{"r1", "r0", "q1", "q0"}[i]))
	}
	a.RET()
}

// divideRows is limb.rowsGo, for count > 0. top points to the last limb of u, and n
// counts the limbs of d below its top two. The top two limbs of the window stay in
// registers from row to row, since each row waits for them.
func divideRows() {
	function("rowsMULX", "(top, d *big.Word, n, count, shrink int, high, low big.Word, v uint) (left int)")
	high, low := paramAt("high"), paramAt("low")
	top, d, n := param("top"), param("d"), param("n")
	r1, r0 := copyOf(at(top, 0)), copyOf(at(top, -laneBytes))
	row, plain, next, done := newLabel("row"), newLabel("plain"), newLabel("next"), newLabel("done")
	place(row)
	a.CMPQ(r1, high)
	a.JNE(plain)
	a.CMPQ(r0, low)
	a.JEQ(done)
	place(plain)
	divideTop(r1, r0, at(top, -2*laneBytes), high, low, paramAt("v"))
	a.MOVQ(reg.RDX, at(top, 0))

	subtractBelowTop(r1, r0, top, d, n)
	a.JCC(next)

	// The quotient was one too large, so d goes back in.
	z := windowBottom(top, n)
	a.DECQ(at(top, 0))
	a.CLC()
	sum{limb: a.ADCQ}.loop(z, copyOf(z), copyOf(d), copyOf(n), 1)
	a.ADCQ(low, r0)
	a.ADCQ(high, r1)

	place(next)
	a.SUBQ(imm(laneBytes), top)
	shrink := param("shrink")
	a.SUBQ(shrink, n)
	a.LEAQ(indexed(d, shrink, laneBytes, 0), d)
	a.SUBQ(imm(1), paramAt("count"))
	a.JG(row)
	place(done)
	a.MOVQ(r1, at(top, 0))
	a.MOVQ(r0, at(top, -laneBytes))
	a.Store(param("count"), a.Return("left"))
	a.RET()
}

// windowBottom returns the start of a window with n limbs below its top three.
func windowBottom(top, n scalar) scalar {
	z := copyOf(n)
	a.NEGQ(z)
	a.LEAQ(indexed(top, z, laneBytes, -2*laneBytes), z)
	return z
}

// subtractBelowTop finishes the row that divideTop began, for the n lower limbs of d. It
// sets the carry flag if the remainder is negative.
func subtractBelowTop(r1, r0, top, d, n scalar) {
	borrow := zeroScalar()
	subMulWord.run(windowBottom(top, n), copyOf(d), copyOf(n), borrow)
	a.SUBQ(borrow, r0)
	a.SBBQ(imm(0), r1)
}

// divideTop is limb.WideDivisor.Div of (r1, r0, next). It leaves the remainder in
// r1 and r0, and the quotient in RDX.
func divideTop(r1, r0 scalar, next, high, low, v mem) {
	fraction, q := a.GP64(), reg.RDX
	a.MOVQ(v, q)
	a.MULXQ(r1, fraction, q)
	a.ADDQ(r0, fraction)
	a.ADCQ(r1, q)
	a.MOVQ(r0, r1)
	a.MOVQ(next, r0)
	a.SUBQ(low, r0)
	a.SBBQ(high, r1)
	t0, t1, product := a.GP64(), a.GP64(), copyOf(high)
	a.IMULQ(q, product)
	a.MULXQ(low, t0, t1)
	a.SUBQ(product, r1)
	a.SUBQ(t0, r0)
	a.SBBQ(t1, r1)

	more0, more1 := copyOf(r0), copyOf(r1)
	a.ADDQ(low, more0)
	a.ADCQ(high, more1)
	a.CMPQ(r1, fraction)
	a.CMOVQCC(more0, r0)
	a.CMOVQCC(more1, r1)
	a.ADCQ(imm(0), q)

	reduced := newLabel("reduced")
	less0, less1 := copyOf(r0), copyOf(r1)
	a.SUBQ(low, less0)
	a.SBBQ(high, less1)
	a.JCS(reduced)
	a.MOVQ(less0, r0)
	a.MOVQ(less1, r1)
	a.INCQ(q)
	place(reduced)
}
