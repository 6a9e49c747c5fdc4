package main

import "github.com/mmcloughlin/avo/reg"

func init() { outputs["internal/arith/gcd/steps"] = gcdKernels }

// gcdKernels writes the kernels of package gcd, where each has a twin in Go that
// explains it.
func gcdKernels() {
	restrictTo(withMULX)
	scalarCombination()
	restrictTo(iceLake)
	vectorCombination("ifmaCombine", false)
	vectorCombination("ifmaCombineNarrow", true)
	restrictTo(withMULX)
	binaryStepLoop("bmiBinarySteps", false)
	binaryStepLoop("bmiJacobiSteps", true)
}

const combinationSignature = "(a, b *big.Word, n int, c *combination)"

// combinationPart addresses a field of the sum that goes to a, or to b.
func combinationPart(c scalar, to int, field string) mem {
	return member(c, [...]string{"combination_a", "combination_b"}[to]+"+sum_"+field)
}

func scalarCombination() {
	function("mulxCombine", combinationSignature)
	x, y, i, c := param("a"), param("b"), param("n"), param("c")
	a.LEAQ(indexed(x, i, laneBytes, 0), x)
	a.LEAQ(indexed(y, i, laneBytes, 0), y)
	a.NEGQ(i)
	limbs := [2]mem{indexed(x, i, laneBytes, 0), indexed(y, i, laneBytes, 0)}
	carries := [2]scalar{copyOf(combinationPart(c, 0, "carry")), copyOf(combinationPart(c, 1, "carry"))}

	loop := newLabel("loop")
	place(loop)
	var low, high [2]scalar
	a.MOVQ(limbs[0], reg.RDX)
	for j := range limbs {
		low[j], high[j] = a.GP64(), a.GP64()
		a.MULXQ(combinationPart(c, j, "ofA"), low[j], high[j])
	}
	a.MOVQ(limbs[1], reg.RDX)
	a.XORQ(member(c, "combination_flip"), reg.RDX)
	for j, limb := range limbs {
		sum, top := a.GP64(), a.GP64()
		a.MULXQ(combinationPart(c, j, "ofB"), sum, top)
		a.ADDQ(low[j], sum)
		a.ADCQ(high[j], top)
		a.ADDQ(carries[j], sum) // The carry comes last, so that little waits for it.
		a.ADCQ(imm(0), top)
		a.MOVQ(top, carries[j])
		a.XORQ(combinationPart(c, j, "flip"), sum)
		a.MOVQ(sum, limb)
	}
	a.INCQ(i)
	a.JNZ(loop)
	a.RET()
}

// splitLimbs are limbs with their top 12 bits set apart. IFMA reads only the low 52
// bits of whole.
type splitLimbs struct{ whole, top vector }

func splitAtDigit(x vector) splitLimbs { return splitLimbs{x, zShr(x, digitBits)} }

// sumOfProducts returns both limbs of x[0]·y[0] + x[1]·y[1], which must fit them. It
// sums three columns of 52 bits, none of more than six terms. If narrow is set, y has
// no top bits.
func sumOfProducts(x, y [2]splitLimbs, narrow bool) (low, high vector) {
	c0, c1, c2 := zZero(), zZero(), zZero()
	for i, x := range x {
		y := y[i]
		mulLow(c0, x.whole, y.whole)
		mulLow(mulHigh(c1, x.whole, y.whole), x.top, y.whole)
		mulHigh(c2, x.top, y.whole)
		if !narrow {
			mulLow(c1, x.whole, y.top)
			mulLow(mulHigh(c2, x.whole, y.top), x.top, y.top)
		}
	}
	low = zAdd(c0, zmm2(a.VPSLLQ, c1, imm(digitBits)))
	high = zAdd(zShr(zAdd(c1, zShr(c0, digitBits)), spareBits), zmm2(a.VPSLLQ, c2, imm(digitBits-spareBits)))
	return low, high
}

// vectorCombination needs more than eight limbs, and if narrow is set, factors of at
// most 52 bits.
func vectorCombination(name string, narrow bool) {
	function(name, combinationSignature)
	limbs, n, c := [2]scalar{param("a"), param("b")}, param("n"), param("c")
	ones, flip := zBroadcast(copyOf(imm32(-1))), zBroadcast(member(c, "combination_flip"))
	var factors [2][2]splitLimbs
	var flips, below [2]vector
	var carries [2]scalar
	for j := range limbs {
		part := func(field string) vector { return zBroadcast(combinationPart(c, j, field)) }
		factors[j] = [2]splitLimbs{splitAtDigit(part("ofA")), splitAtDigit(part("ofB"))}
		flips[j], below[j], carries[j] = part("flip"), part("carry"), zeroScalar()
	}
	// step returns the new limbs of a and b. If only some lanes hold limbs, those below
	// pass on the first carry.
	step := func(x, y vector, lanes reg.OpmaskVirtual) (results [2]vector) {
		operands := [2]splitLimbs{splitAtDigit(x), splitAtDigit(y)}
		for j := range results {
			low, high := sumOfProducts(operands, factors[j], narrow)
			if lanes != nil {
				a.VPBLENDMQ(high, below[j], lanes, high)
			}
			sum, overflows := zAdd(low, zRaise(high, below[j], 1)), a.K()
			a.VMOVDQA64(high, below[j])
			a.VPCMPUQ(imm8(1), low, sum, overflows) // sum < low
			a.VPSUBQ(ones, sum, ripple(overflows, mask(a.VPCMPEQQ, sum, ones), carries[j]), sum)
			results[j] = zmm2(a.VPXORQ, sum, flips[j])
		}
		return results
	}
	x, y := a.ZMM(), a.ZMM()
	load := func() {
		a.VMOVDQU64(at(limbs[0], 0), x)
		a.VPXORQ(at(limbs[1], 0), flip, y)
	}

	// The first one to eight limbs move to the top lanes of a vector, and whole vectors
	// follow. Masked loads and stores would stall the next read, and cost hundreds of
	// cycles where they reach into a page that is not resident.
	missing, bits, starts := copyOf(n), copyOf(imm32(-1)), [2]scalar{copyOf(limbs[0]), copyOf(limbs[1])}
	a.NEGQ(missing)
	a.ANDQ(imm(leaf-1), missing)
	a.SHLXQ(missing, bits, bits)
	a.LEAQ(indexed(n, missing, 1, -leaf), n)
	a.NEGQ(missing)
	lanes := maskOf(bits)
	load()
	a.VPEXPANDQ_Z(x, lanes, x)
	a.VPEXPANDQ_Z(y, lanes, y)
	first := step(x, y, lanes)
	for _, p := range limbs {
		a.LEAQ(indexed(p, missing, laneBytes, leafBytes), p)
	}
	load() // The stores below run over into these limbs.
	for j, v := range first {
		a.VPCOMPRESSQ(v, lanes, v)
		zStore(v, at(starts[j], 0))
	}

	loop, start := newLabel("loop"), newLabel("start")
	a.JMP(start)
	place(loop)
	load()
	place(start)
	for j, v := range step(x, y, nil) {
		zStore(v, at(limbs[j], 0))
	}
	advance(imm(leafBytes), limbs[:]...)
	a.SUBQ(imm(leaf), n)
	a.JG(loop)
	endVectorKernel()
}

// flippingBits declares, for each count of zeros in a difference, the bits of the new b
// whose parity says whether the step flips the symbol: 64 entries for a step without a
// swap, and 64 for one with.
//
// An odd count flips it if b is 3 or 5 modulo 8, where its bits 1 and 2 differ. A swap
// does if both numbers are 3 modulo 4: if b is, and the difference has two zeros or more.
func flippingBits() mem {
	bits := make([]uint64, 2*64)
	for i := range bits {
		zeros, swap := i%64, i >= 64
		if bits[i] = uint64(zeros % 2 * 0b110); swap && zeros >= 2 {
			bits[i] ^= 0b010
		}
	}
	return quadwords("flippingBits", bits...)
}

// binaryStepLoop is binaryState.stepsGo with no care for doubt. It leaves the flips
// alone unless jacobi is set.
func binaryStepLoop(name string, jacobi bool) {
	function(name, "(s *binaryState)")
	s := param("s")
	state := map[string]scalar{}
	fields := []string{"topA", "topB", "lowA", "lowB", "factorA", "factorB", "left", "flips"}
	for _, field := range fields {
		state[field] = copyOf(member(s, "binaryState_"+field))
	}
	lowA, lowB, flips := state["lowA"], state["lowB"], state["flips"]
	zeros, signs, table := a.GP64(), zeroScalar(), a.GP64()
	if jacobi {
		a.LEAQ(flippingBits(), table)
	}

	loop, test, done := newLabel("loop"), newLabel("test"), newLabel("done")
	a.JMP(test)
	place(loop)
	a.CMPQ(state["topA"], state["topB"])
	parts := []string{"top", "low", "factor"}
	for _, part := range parts {
		first, second := state[part+"A"], state[part+"B"]
		saved := copyOf(first)
		a.CMOVQCS(second, first)
		a.CMOVQCS(saved, second)
	}
	if jacobi {
		chosen := copyOf(indexed(table, zeros, laneBytes, 0))
		a.CMOVQCS(indexed(table, zeros, laneBytes, 64*laneBytes), chosen)
		a.ANDQ(lowB, chosen)
		a.XORQ(chosen, signs)
	}
	for _, part := range parts {
		a.SUBQ(state[part+"B"], state[part+"A"])
	}
	a.SHRXQ(zeros, lowA, lowA)
	a.SHRXQ(zeros, state["topA"], state["topA"])
	a.SHLXQ(zeros, state["factorB"], state["factorB"])
	place(test)
	a.MOVQ(lowA, zeros)
	a.SUBQ(lowB, zeros)
	a.JZ(done) // After this, TZCNT is right even on a CPU that runs it as BSF.
	a.TZCNTQ(zeros, zeros)
	a.SUBQ(zeros, state["left"])
	a.JAE(loop)
	a.ADDQ(zeros, state["left"])
	place(done)
	a.XORQ(signs, flips)
	a.SHRQ(imm(1), signs)
	a.XORQ(signs, flips)
	s = param("s")
	for _, field := range fields {
		a.MOVQ(state[field], member(s, "binaryState_"+field))
	}
	a.RET()
}
