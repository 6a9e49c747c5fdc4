package main

import "github.com/mmcloughlin/avo/reg"

// productsByLimb writes the products by one limb, on MULX and ADX. Their twins in
// internal/limb state the bounds.
func productsByLimb() {
	mulWord.write("mulWordMULX")
	addMulWord.write("addMulWordMULX")
	subMulWord.write("subMulWordMULX")
}

// A limbProduct is one way to put x times the limb in RDX into z, a block at a time.
type limbProduct struct {
	// store joins the low half of a product with the high half before it.
	store func(low, before scalar, to mem)
	// settle moves the flags into the carry, so that a loop may overwrite them.
	settle func(carry, zero scalar)
	// A block begins with both flags clear, unless it sets the carry flag.
	setsCarry bool
}

var mulWord = limbProduct{
	store: func(low, before scalar, to mem) {
		a.ADCQ(before, low)
		a.MOVQ(low, to)
	},
	settle: func(carry, zero scalar) { a.ADCQ(zero, carry) },
}

var addMulWord = limbProduct{
	store: func(low, before scalar, to mem) {
		a.ADOXQ(before, low)
		a.ADCXQ(to, low)
		a.MOVQ(low, to)
	},
	settle: func(carry, zero scalar) {
		a.ADOXQ(zero, carry)
		a.ADCXQ(zero, carry)
	},
}

// There is no subtraction that leaves the overflow flag alone, so subMulWord adds
// the complement and 1. The carry flag is then 1 where nothing was borrowed.
var subMulWord = limbProduct{
	store: func(low, before scalar, to mem) {
		a.ADOXQ(before, low)
		a.NOTQ(low)
		a.ADCXQ(to, low)
		a.MOVQ(low, to)
	},
	settle: func(carry, zero scalar) {
		a.ADOXQ(zero, carry)
		a.SBBQ(imm32(-1), carry)
	},
	setsCarry: true,
}

func (p limbProduct) write(name string) {
	function(name, "(z, x *big.Word, n int, w, carry big.Word) big.Word")
	carry := param("carry")
	a.MOVQ(paramAt("w"), reg.RDX)
	p.run(param("z"), param("x"), param("n"), carry)
	a.Store(carry, a.ReturnIndex(0))
	a.RET()
}

// run takes blocks of 1, 2 and 4 limbs as the bits of n say, and then blocks of 8.
// It spoils z, x and n.
func (p limbProduct) run(z, x, n, carry scalar) {
	const unroll = 8
	for limbs := 1; limbs < unroll; limbs *= 2 {
		skip := newLabel("skip")
		a.TESTQ(imm32(limbs), n)
		a.JZ(skip)
		p.block(z, x, carry, limbs)
		place(skip)
	}
	done := newLabel("done")
	a.SHRQ(imm(3), n)
	a.JZ(done)
	countDown(n, 1, func() { p.block(z, x, carry, unroll) })
	place(done)
}

func (p limbProduct) block(z, x, carry scalar, limbs int) {
	zero, before := zeroScalar(), carry
	if p.setsCarry {
		a.STC()
	}
	for j := range limbs {
		low, high := a.GP64(), a.GP64()
		a.MULXQ(at(x, j*laneBytes), low, high)
		p.store(low, before, at(z, j*laneBytes))
		before = high
	}
	p.settle(before, zero)
	a.MOVQ(before, carry)
	advance(imm(limbs*laneBytes), z, x)
}
