package main

// adxHalved sets z[:4h] = x[:2h]·y[:2h] for h from 6 to maxStrip, by one step of
// Karatsuba's method over fixedProduct. At these lengths the step pays only if it makes
// no calls. With L and H the products of the low and of the high halves, the middle term is
//
//	L + H - (x0 - x1)(y0 - y1)
func adxHalved() {
	function("adxHalved", "(z, x, y *big.Word, h int)")
	const half = maxStrip * laneBytes
	dx, dy, middle := a.AllocLocal(half), a.AllocLocal(half), a.AllocLocal(2*half)
	subtracts, jobs := a.AllocLocal(laneBytes), a.AllocLocal(3*3*laneBytes)
	eachWidth(mulx{}, param("h"), 6, maxStrip, func(h int) {
		z, x, y := at(param("z"), 0), at(param("x"), 0), at(param("y"), 0)
		signs := distance(dx, x, h)
		a.XORQ(distance(dy, y, h), signs)
		a.NOTQ(signs)
		a.MOVQ(signs, subtracts)

		// The three products share their code, and find their addresses in jobs.
		for i, operand := range []mem{middle, dx, dy, limbAt(z, 2*h), limbAt(x, h), limbAt(y, h), z, x, y} {
			address := a.GP64()
			a.LEAQ(operand, address)
			a.MOVQ(address, limbAt(jobs, i))
		}
		a.MOVQ(imm32(3*3), paramAt("h"))
		countDown(paramAt("h"), 3, func() {
			left := param("h")
			job := func(i int) mem { return at(copyOf(limbAt(jobs, i-3).Idx(left, laneBytes)), 0) }
			fixedProduct(mulx{}, job(0), job(1), job(2), h)
		})
		addMiddle(at(param("z"), 0), middle, copyOf(subtracts), h)
		a.RET()
	})
}

// distance stores |x0 - x1|, and returns all ones if x0 < x1 and otherwise zero.
func distance(to, x mem, h int) scalar {
	w, negative := mulx{}.load(x, h), zeroScalar()
	for i, limb := range w {
		a.SBBQ(limbAt(x, h+i), limb)
	}
	a.SBBQ(negative, negative)
	for _, limb := range w {
		a.XORQ(negative, limb)
	}
	a.BTQ(imm(0), negative)
	for _, limb := range w {
		a.ADCQ(imm(0), limb)
	}
	mulx{}.store(w, to)
	return negative
}

// addMiddle adds the middle term to z, which holds L and H, from limb h. middle holds
// the product of the distances, which is subtracted if subtracts is all ones: that adds
// its complement and 1, and takes 1 from the top. The term as a whole is not negative.
func addMiddle(z, middle mem, subtracts scalar, h int) {
	for i := range 2 * h {
		a.XORQ(subtracts, limbAt(middle, i))
	}
	zero, top := zeroScalar(), copyOf(subtracts)
	a.ADCXQ(subtracts, copyOf(subtracts)) // carries if it is all ones
	for i := range 2 * h {
		limb := copyOf(limbAt(middle, i))
		a.ADCXQ(limbAt(z, i), limb)
		a.ADOXQ(limbAt(z, 2*h+i), limb)
		a.MOVQ(limb, limbAt(middle, i))
	}
	overflowed := copyOf(zero)
	a.ADOXQ(zero, overflowed)
	a.ADCQ(overflowed, top)
	a.CLC()
	for i := range 3 * h {
		addend := op(zero)
		if i < 2*h {
			addend = limbAt(middle, i)
		} else if i == 2*h {
			addend = top
		}
		limb := copyOf(limbAt(z, h+i))
		a.ADCQ(addend, limb)
		a.MOVQ(limb, limbAt(z, h+i))
	}
}
