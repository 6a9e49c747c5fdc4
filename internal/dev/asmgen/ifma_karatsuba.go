package main

func init() { outputs["internal/arith/karatsuba/ifma"] = ifmaKaratsuba }

// ifmaKaratsuba writes the linear steps of Karatsuba's method on digits of 52 bits. Lengths
// are positive multiples of a group.
func ifmaKaratsuba() {
	restrictTo(iceLake)
	subDigits()
	joinColumns("ifmaJoinAdding", zAdd)
	joinColumns("ifmaJoinSubtracting", zSub)
}

// eachGroupOf runs body on the groups below the parameter n. Its second argument loads the
// same group of an array that ends at the parameter `short`, and gives zero beyond.
func eachGroupOf(body func(i scalar, padded func(array scalar) vector)) {
	short := param("short")
	overLanes(leaf, func(i scalar) {
		body(i, func(array scalar) vector {
			group, beyond := zZero(), newLabel("beyond")
			a.CMPQ(i, short)
			a.JGE(beyond)
			a.VMOVDQU64(indexed(array, i, laneBytes, 0), group)
			place(beyond)
			return group
		})
	})
	endVectorKernel()
}

// subDigits sets z[:n] = x[:n] - y[:short], which must not be negative.
func subDigits() {
	function("ifmaSubDigits", "(z, x, y *uint64, n, short int)")
	z, x, y, borrow := param("z"), param("x"), param("y"), zeroScalar()
	ones, digit := zBroadcast(copyOf(imm32(-1))), zConstant(1<<digitBits-1)
	eachGroupOf(func(i scalar, padded func(scalar) vector) {
		difference := subLanes(zCopy(indexed(x, i, laneBytes, 0)), padded(y), ones, borrow)
		zStore(zAnd(difference, digit), indexed(z, i, laneBytes, 0))
	})
}

// joinColumns puts the middle term into z, with no carries. z holds the low product in its
// first two parts of n columns, and the high one in its third and in `short` columns of a
// fourth. The two parts that change share a sum:
//
//	z1 = (z1 + z2) + z0 ± middle0
//	z2 = (z1 + z2) + z3 ± middle1
func joinColumns(name string, combine func(x, y op) vector) {
	function(name, "(z, middle *uint64, n, short int)")
	n := param("n")
	parts := func(first scalar, count int) []scalar {
		starts := []scalar{first}
		for len(starts) < count {
			next := a.GP64()
			a.LEAQ(indexed(starts[len(starts)-1], n, laneBytes, 0), next)
			starts = append(starts, next)
		}
		return starts
	}
	z, middle := parts(param("z"), 4), parts(param("middle"), 2)
	eachGroupOf(func(i scalar, padded func(scalar) vector) {
		group := func(part scalar) mem { return indexed(part, i, laneBytes, 0) }
		shared := zAdd(zCopy(group(z[1])), group(z[2]))
		zStore(combine(zAdd(shared, group(z[0])), group(middle[0])), group(z[1]))
		zStore(combine(zAdd(shared, padded(z[3])), group(middle[1])), group(z[2]))
	})
}
