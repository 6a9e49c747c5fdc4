package main

func init() { outputs["internal/kernel/ifma"] = ifmaKernels }

func ifmaKernels() {
	for levels := 1; levels <= 4; levels++ {
		ifmaForward(levels)
		ifmaInverse(levels)
	}
	ifmaCross()
	ifmaMean()
	ifmaScale()
	ifmaLoad()
	ifmaLeaves()
	ifmaSquareLeaves()
	for primes := 1; primes <= 3; primes++ {
		ifmaGarner(primes)
		ifmaReduce(primes)
	}
	ifmaPack()
}

// ifmaConstant broadcasts a member of the ifmaField at f.
func ifmaConstant(f scalar, name string) vector { return zBroadcast(member(f, "ifmaField_"+name)) }

// shoup accumulates y·w - ⌊y·q/2^52⌋·p into sum, modulo 2^52. As q/2^52 is less
// than 2^-52 below w/p, that term lies in [0, p + p·y/2^52), within [0, 2p).
func shoup(sum vector, y op, w factor, minusP op) vector {
	quotient := mulHigh(zZero(), y, w.q)
	return mulLow(mulLow(sum, y, w.w), quotient, minusP)
}

func zFactor(w, q mem) factor { return factor{zBroadcast(w), zBroadcast(q)} }

var ifmaShape = passShape{
	lanes: leaf,
	twiddle: func(w, q mem, level, levels int) factor {
		if levels == 4 && level > 0 {
			return factor{w, q} // sixteen legs leave no registers for these
		}
		return zFactor(w, q)
	},
	load:  func(m mem) vector { return zCopy(m) },
	store: zStore,
}

// ifmaForward takes any 52 bits. A table on x's top three bits moves it to u in
// [p, 2p + 2^49), and the product starts from -p to give t in [-p, p). So u ± t
// lies in [0, 3p + 2^49), which fits 52 bits, with no mask and no added bias.
func ifmaForward(levels int) {
	passFunction("ifma", "Forward", levels)
	f := param("f")
	centre, minusP := zCopy(member(f, "ifmaField_centre")), ifmaConstant(f, "minusP")
	emitPass(ifmaShape, levels, func(v []vector, twiddles [][]factor) {
		for level := range levels {
			eachButterfly(len(v), level, func(x, y, node int) {
				t := shoup(zCopy(minusP), v[y], twiddles[level][node], minusP)
				u := zAdd(v[x], zPermute(zShr(v[x], 49), centre))
				v[x], v[y] = zAdd(u, t), zSub(u, t)
			})
		}
	})
}

// signs moves lanes in [-2p, 2p) to one side of zero. As 2p < 2^51, bit 51 is
// their sign modulo 2^52.
type signs struct{ bit, twoP vector }

func newSigns(f scalar) signs { return signs{zConstant(1 << 51), ifmaConstant(f, "twoP")} }

// above moves x into [0, 2p), in place.
func (s signs) above(x vector) vector {
	a.VPADDQ(s.twoP, x, mask(a.VPTESTMQ, x, s.bit), x)
	return x
}

// below moves x into [-2p, 0), in place.
func (s signs) below(x vector) vector {
	a.VPSUBQ(s.twoP, x, mask(a.VPTESTNMQ, x, s.bit), x)
	return x
}

// ifmaInverse holds each x in [0, 2p) and each y in [-2p, 0). Then x + y lies
// in [-2p, 2p) and x - y in (0, 4p), within 52 bits. A result goes straight to
// the range of its part in the next level, and after the last to [0, 2p).
func ifmaInverse(levels int) {
	passFunction("ifma", "Inverse", levels)
	f := param("f")
	s, minusP := newSigns(f), ifmaConstant(f, "minusP")
	minusTwoP := zAdd(minusP, minusP)
	emitPass(ifmaShape, levels, func(v []vector, twiddles [][]factor) {
		for y := 1; y < len(v); y += 2 {
			v[y] = zAdd(v[y], minusTwoP)
		}
		for level := levels - 1; level >= 0; level-- {
			eachButterfly(len(v), level, func(x, y, node int) {
				difference, sum := zSub(v[x], v[y]), zAdd(v[x], v[y])
				if node%2 == 0 {
					v[y], v[x] = shoup(zZero(), difference, twiddles[level][node], minusP), s.above(sum)
				} else {
					v[y], v[x] = shoup(zCopy(minusTwoP), difference, twiddles[level][node], minusP), s.below(sum)
				}
			})
		}
	})
}

// ifmaCross forms x - wy in (-2p, 2p), and then x + that - 2p in [-2p, 2p).
func ifmaCross() {
	function("ifmaCross", "(x, y *uint64, n int, w, q uint64, f *ifmaField)")
	xs, ys, f := param("x"), param("y"), param("f")
	s, minusP, w := newSigns(f), ifmaConstant(f, "minusP"), zFactor(paramAt("w"), paramAt("q"))
	overLanes(leaf, func(i scalar) {
		xAt, yAt := indexed(xs, i, laneBytes, 0), indexed(ys, i, laneBytes, 0)
		x := zCopy(xAt)
		y := s.above(zSub(x, shoup(zZero(), zCopy(yAt), w, minusP)))
		zStore(y, yAt)
		zStore(s.above(zAdd(zSub(x, s.twoP), y)), xAt)
	})
	endVectorKernel()
}

// ifmaMean forms x + wy in [0, 4p), and multiplies it by 1/2.
func ifmaMean() {
	function("ifmaMean", "(x, y *uint64, n int, w, q uint64, f *ifmaField)")
	xs, ys, f := param("x"), param("y"), param("f")
	minusP, w := ifmaConstant(f, "minusP"), zFactor(paramAt("w"), paramAt("q"))
	half := zFactor(member(f, "ifmaField_half"), member(f, "ifmaField_half").Offset(laneBytes))
	overLanes(leaf, func(i scalar) {
		xAt := indexed(xs, i, laneBytes, 0)
		sum := shoup(zCopy(xAt), zCopy(indexed(ys, i, laneBytes, 0)), w, minusP)
		zStore(shoup(zZero(), sum, half, minusP), xAt)
	})
	endVectorKernel()
}

// ifmaScale multiplies by c·2^52, which gives the remainder r in
// w·2^52 = Q·p + r. So Q = -r/p modulo 2^52, and w = ⌊Q·p/2^52⌋ + 1 as r > 0.
func ifmaScale() {
	function("ifmaScale", "(to, from *uint64, n int, w, q uint64, f *ifmaField)")
	to, from, f := param("to"), param("from"), param("f")
	p, minusP, c := ifmaConstant(f, "p"), ifmaConstant(f, "minusP"), zFactor(paramAt("w"), paramAt("q"))
	minusInverse, digit, one := zSub(zZero(), ifmaConstant(f, "inverse")), zConstant(1<<digitBits-1), zConstant(1)
	overLanes(leaf, func(i scalar) {
		r := zFold(zAnd(shoup(zZero(), zCopy(indexed(from, i, laneBytes, 0)), c, minusP), digit), p)
		quotient := mulLow(zZero(), r, minusInverse)
		zStore(quotient, member(to, "Table_Q").Idx(i, laneBytes))
		zStore(mulHigh(zCopy(one), quotient, p), indexed(to, i, laneBytes, 0))
	})
	endVectorKernel()
}
