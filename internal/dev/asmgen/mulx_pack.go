package main

import "github.com/mmcloughlin/avo/reg"

// mulxPack is the portable Pack on MULX, for the inputs on which avx.pack gives up.
func mulxPack() {
	function("mulxPack", "(z, r0, r1, r2 *uint64, n, width int, p0, p1 uint64) (low, high uint64)")
	z, i, shift := param("z"), zeroScalar(), zeroScalar()
	digit := func(name string) mem { return indexed(param(name), i, laneBytes, 0) }
	mulAdd := func(x op, factor string, addend op) (low, high scalar) {
		low, high = a.GP64(), a.GP64()
		a.MOVQ(x, reg.RDX)
		a.MULXQ(paramAt(factor), low, high)
		a.ADDQ(addend, low)
		a.ADCQ(imm(0), high)
		return low, high
	}
	sum := [4]scalar{zeroScalar(), zeroScalar(), zeroScalar(), zeroScalar()}
	next, emit, emitted := newLabel("next"), newLabel("emit"), newLabel("emitted")
	place(next)
	low, high := mulAdd(digit("r2"), "p1", digit("r1"))
	c := [4]scalar{}
	c[0], c[1] = mulAdd(low, "p0", digit("r0"))
	c[1], c[2] = mulAdd(high, "p0", c[1])
	// Multiplying by 2^shift gives both halves of a shifted limb at once.
	a.XORL(reg.EDX, reg.EDX)
	a.BTSQ(shift, reg.RDX)
	c[3] = a.GP64()
	a.MULXQ(c[2], c[2], c[3])
	for k := 1; k >= 0; k-- {
		over := a.GP64()
		a.MULXQ(c[k], c[k], over)
		a.ORQ(over, c[k+1])
	}
	a.ADDQ(c[0], sum[0])
	for k := 1; k < len(sum); k++ {
		a.ADCQ(c[k], sum[k])
	}
	a.ADDQ(paramAt("width"), shift)
	a.CMPQ(shift, imm(64))
	a.JLT(emitted)
	place(emit)
	a.MOVQ(sum[0], at(z, 0))
	advance(imm(laneBytes), z)
	for k := range len(sum) - 1 {
		a.MOVQ(sum[k+1], sum[k])
	}
	a.XORL(sum[3].As32(), sum[3].As32())
	a.SUBQ(imm(64), shift)
	a.CMPQ(shift, imm(64))
	a.JGE(emit)
	place(emitted)
	a.INCQ(i)
	a.CMPQ(i, paramAt("n"))
	a.JLT(next)
	a.Store(sum[0], a.Return("low"))
	a.Store(sum[1], a.Return("high"))
	a.RET()
}
