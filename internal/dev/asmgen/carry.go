package main

func init() { outputs["internal/limb/add"] = carryChains }

// carryChains writes the limb additions, which need no CPU extension.
func carryChains() {
	carryChain("addChain", a.ADCQ)
	carryChain("subChain", a.SBBQ)
}

// carryChain takes the odd limbs singly and the rest eight at a time. Its loops
// count with DEC and LEA, which leave the carry flag alone.
func carryChain(name string, step func(from, to op)) {
	const unroll = 8
	function(name, "(z, x, y *big.Word, n int, carry big.Word) big.Word")
	z, x, y, blocks, carry := param("z"), param("x"), param("y"), param("n"), param("carry")
	singles := copyOf(blocks)
	a.ANDQ(imm(unroll-1), singles)
	a.SHRQ(imm(3), blocks)
	a.NEGQ(carry)
	for _, part := range []struct {
		count scalar
		limbs int
	}{{singles, 1}, {blocks, unroll}} {
		loop, done := newLabel("loop"), newLabel("done")
		a.INCQ(part.count)
		a.DECQ(part.count)
		a.JZ(done)
		place(loop)
		for j := range part.limbs {
			limb := copyOf(at(x, j*laneBytes))
			step(at(y, j*laneBytes), limb)
			a.MOVQ(limb, at(z, j*laneBytes))
		}
		for _, p := range []scalar{z, x, y} {
			a.LEAQ(at(p, part.limbs*laneBytes), p)
		}
		a.DECQ(part.count)
		a.JNZ(loop)
		place(done)
	}
	a.SBBQ(carry, carry)
	a.NEGQ(carry)
	a.Store(carry, a.ReturnIndex(0))
	a.RET()
}
