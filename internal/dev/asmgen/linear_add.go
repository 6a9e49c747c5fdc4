package main

func init() { outputs["internal/limb/linear"] = linearLoops }

func linearLoops() {
	for _, s := range []sum{{"add", a.ADCQ, addLanes}, {"sub", a.SBBQ, subLanes}} {
		s.write()
	}
	restrictTo(withMULX)
	productsByLimb()
	fold()
	divideRows()
	shifts()
}

// A sum is addition or subtraction, on one limb and on the lanes of a vector.
type sum struct {
	name  string
	limb  func(from, to op)
	lanes func(x vector, y op, ones vector, carry scalar) vector
}

// write takes eight limbs at a time and then the rest singly. The eights go through
// AVX-512 if there are at least vectorsFrom >= 8 limbs, and otherwise the kernel
// needs no CPU extension. The rest is scalar in both cases, because the caller soon
// reads the top limb, and a load cannot take its value from a masked store that is
// still under way.
func (s sum) write() {
	function(s.name+"Limbs", "(z, x, y *big.Word, n int, carry big.Word, vectorsFrom int) big.Word")
	z, x, y, n, carry := param("z"), param("x"), param("y"), param("n"), param("carry")
	eights, singles := copyOf(n), copyOf(n)
	a.SHRQ(imm(3), eights)
	a.ANDQ(imm(leaf-1), singles)
	scalars, rest := newLabel("scalars"), newLabel("rest")
	a.CMPQ(n, paramAt("vectorsFrom"))
	a.JLT(scalars)

	restrictTo(iceLake)
	ones := zBroadcast(copyOf(imm32(-1)))
	countDown(eights, 1, func() {
		zStore(s.lanes(zCopy(at(x, 0)), at(y, 0), ones, carry), at(z, 0))
		advance(imm(leafBytes), z, x, y)
	})
	a.VZEROUPPER()
	a.NEGQ(carry)
	a.JMP(rest)

	restrictTo(nil)
	place(scalars)
	a.NEGQ(carry)
	s.loop(z, x, y, eights, leaf)
	place(rest)
	s.loop(z, x, y, singles, 1)
	out := copyOf(imm32(0))
	a.ADCQ(imm(0), out)
	a.Store(out, a.ReturnIndex(0))
	a.RET()
}

// loop counts with DEC and moves on with LEA, which leave the carry flag alone.
func (s sum) loop(z, x, y, count scalar, limbs int) {
	loop, done := newLabel("loop"), newLabel("done")
	a.INCQ(count)
	a.DECQ(count)
	a.JZ(done)
	place(loop)
	for j := range limbs {
		limb := copyOf(at(x, j*laneBytes))
		s.limb(at(y, j*laneBytes), limb)
		a.MOVQ(limb, at(z, j*laneBytes))
	}
	for _, p := range []scalar{z, x, y} {
		a.LEAQ(at(p, limbs*laneBytes), p)
	}
	a.DECQ(count)
	a.JNZ(loop)
	place(done)
}

// addLanes adds lane by lane. A lane makes a carry if its sum wrapped, and passes
// one on if its sum is all ones; it cannot do both.
func addLanes(x vector, y op, ones vector, carry scalar) vector {
	z := zAdd(x, y)
	a.VPSUBQ(ones, z, ripple(zBelow(z, x), mask(a.VPCMPEQQ, z, ones), carry), z)
	return z
}

// subLanes is addLanes for borrows, which a difference of zero passes on.
func subLanes(x vector, y op, ones vector, borrow scalar) vector {
	z := zSub(x, y)
	a.VPADDQ(ones, z, ripple(zBelow(x, z), mask(a.VPTESTNMQ, z, z), borrow), z)
	return z
}
