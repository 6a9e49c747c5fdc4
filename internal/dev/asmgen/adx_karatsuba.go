package main

import (
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/reg"
)

func init() { outputs["internal/arith/karatsuba/adx"] = adxKaratsuba }

func adxKaratsuba() {
	restrictTo(withMULX)
	middleTerm("adxMiddleAdding", false)
	middleTerm("adxMiddleSubtracting", true)
}

// middleTerm sets middle = low + high ± middle over an even n > 0 limbs, in one pass on both
// carry flags, and returns the top limb. To subtract, it adds the complement and 1, and takes 1
// from the top.
func middleTerm(name string, subtracts bool) {
	function(name, "(middle, low, high *big.Word, n int) big.Word")
	// The count runs up to zero in RCX, whose test leaves the flags alone.
	i := reg.RCX
	a.MOVQ(paramAt("n"), i)
	ends := []scalar{param("middle"), param("low"), param("high")}
	for _, p := range ends {
		a.LEAQ(indexed(p, i, laneBytes, 0), p)
	}
	a.NEGQ(i)
	top, zero := copyOf(imm32(0)), zeroScalar()
	if subtracts {
		a.STC()
	}
	loop, done := newLabel("loop"), newLabel("done")
	place(loop)
	for j := range 2 {
		limb := func(array int) mem { return indexed(ends[array], i, laneBytes, j*laneBytes) }
		sum := copyOf(limb(0))
		if subtracts {
			a.NOTQ(sum)
		}
		a.ADCXQ(limb(1), sum)
		a.ADOXQ(limb(2), sum)
		a.MOVQ(sum, limb(0))
	}
	a.LEAQ(at(i, 2), i)
	// avo's own JCXZQ takes no label.
	a.Instruction(&ir.Instruction{Opcode: "JCXZQ", Operands: []op{done}, Inputs: []op{i}, IsBranch: true, IsConditional: true})
	a.JMP(loop)
	place(done)
	a.ADOXQ(zero, top)
	a.ADCXQ(zero, top)
	if subtracts {
		a.DECQ(top)
	}
	a.Store(top, a.ReturnIndex(0))
	a.RET()
}
