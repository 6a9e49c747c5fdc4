package main

import "github.com/mmcloughlin/avo/reg"

// byOneLimb writes the products and the quotient by one limb, on MULX and ADX.
// Their twins in internal/limb state the bounds.
func byOneLimb() {
	limbProduct("mulWordMULX", func(low, carry scalar, to mem) {
		a.ADCQ(carry, low)
		a.MOVQ(low, to)
	}, func() {}, func(carry, zero scalar) { a.ADCQ(zero, carry) })

	limbProduct("addMulWordMULX", func(low, carry scalar, to mem) {
		a.ADOXQ(carry, low)
		a.ADCXQ(to, low)
		a.MOVQ(low, to)
	}, func() {}, func(carry, zero scalar) {
		a.ADOXQ(zero, carry)
		a.ADCXQ(zero, carry)
	})

	// There is no subtraction that leaves the overflow flag alone, so this adds the
	// complement and 1. The carry flag is then 1 where nothing was borrowed.
	limbProduct("subMulWordMULX", func(low, carry scalar, to mem) {
		a.ADOXQ(carry, low)
		a.NOTQ(low)
		a.ADCXQ(to, low)
		a.MOVQ(low, to)
	}, a.STC, func(carry, zero scalar) {
		a.ADOXQ(zero, carry)
		a.SBBQ(imm32(-1), carry)
	})

	fold()
}

// limbProduct runs over x in blocks of 1, 2 and 4 limbs as the bits of n say, and
// then in blocks of 8. store joins the low half of a product with the high half
// before it. A block begins with both flags clear, then runs open, and ends with
// settle, which moves the flags into the carry so that loops may overwrite them.
func limbProduct(name string, store func(low, carry scalar, to mem), open func(), settle func(carry, zero scalar)) {
	const unroll = 8
	function(name, "(z, x *big.Word, n int, w, carry big.Word) big.Word")
	z, x, n, carry := param("z"), param("x"), param("n"), param("carry")
	a.MOVQ(paramAt("w"), reg.RDX)
	block := func(limbs int) {
		zero, before := zeroScalar(), carry
		open()
		for j := range limbs {
			low, high := a.GP64(), a.GP64()
			a.MULXQ(at(x, j*laneBytes), low, high)
			store(low, before, at(z, j*laneBytes))
			before = high
		}
		settle(before, zero)
		a.MOVQ(before, carry)
		advance(imm(limbs*laneBytes), z, x)
	}
	for limbs := 1; limbs < unroll; limbs *= 2 {
		skip := newLabel("skip")
		a.TESTQ(imm32(limbs), n)
		a.JZ(skip)
		block(limbs)
		place(skip)
	}
	done := newLabel("done")
	a.SHRQ(imm(3), n)
	a.JZ(done)
	countDown(n, 1, func() { block(unroll) })
	place(done)
	a.Store(carry, a.ReturnIndex(0))
	a.RET()
}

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
