package main

import "fmt"

func init() { outputs["internal/kernel/ifma"] = ifmaKernels }

func ifmaKernels() {
	restrictTo(iceLake)
	for _, kind := range ifmaPassKinds {
		ifmaPass("Forward", kind, func(f scalar) butterflyLevels { return newForwardButterflies(f).splitWhole })
		ifmaPass("Inverse", kind, func(f scalar) butterflyLevels { return newInverseButterflies(f).joinWhole })
	}
	ifmaCross()
	ifmaMean()
	ifmaScale()
	ifmaLoad()
	ifmaLoadColumns(0, 8, 8)
	ifmaLoadColumns(0, 9, 12)
	ifmaLoadColumns(0, 13, 16)
	ifmaLoadColumns(8, 9, 16)
	for rows := halfRows + 1; rows <= columnRows; rows++ {
		ifmaJoinColumns(rows)
	}
	ifmaEvaluate()
	ifmaLeaves()
	ifmaSquareLeaves()
	for primes := 1; primes <= 3; primes++ {
		ifmaDigit(primes)
		ifmaReduce(primes)
	}
	ifmaPack()
}

// ifmaConstant broadcasts a member of the ifmaField at f.
func ifmaConstant(f scalar, name string) vector { return zBroadcast(member(f, "ifmaField_"+name)) }

// shoup accumulates y·w - ⌊y·q/2^52⌋·p into sum, modulo 2^52. As q/2^52 is less
// than 2^-52 below w/p, that term lies in [0, p + p·y/2^52), within [0, 2p).
func shoup(sum vector, y op, w multiplier, minusP op) vector {
	quotient := mulHigh(zZero(), y, w.q)
	return mulLow(mulLow(sum, y, w.w), quotient, minusP)
}

func zFactor(w, q mem) multiplier { return multiplier{zBroadcast(w), zBroadcast(q)} }

// levelTwiddles returns the twiddles of one level's nodes, which must be asked for in
// order. If a node has several butterflies, it fetches a twiddle in memory just once.
func levelTwiddles(legs, level int, of func(node int) multiplier) func(node int) multiplier {
	current, fetched := -1, multiplier{}
	return func(node int) multiplier {
		w, inMemory := of(node).w.(mem)
		if !inMemory || legs>>level == 2 {
			return of(node)
		}
		if node != current {
			current, fetched = node, zFactor(w, of(node).q.(mem))
		}
		return fetched
	}
}

// A passKind is a pass of some levels, and how it fills the registers.
type passKind struct {
	name       string
	levels     int
	abreast    int  // registers from each leg at a time
	skipped    int  // top levels that it leaves out, so as to take neighbouring nodes together
	prefetches bool // for long legs, which may not be in cache
}

// Sixteen registers at a time keep the arithmetic units busier than four or eight.
var ifmaPassKinds = []passKind{
	{"", 1, 1, 0, false}, {"", 2, 1, 0, false}, {"", 3, 1, 0, false}, {"", 4, 1, 0, false},
	{"Wide", 2, 4, 0, false}, {"Wide", 3, 2, 0, false}, {"Paired", 3, 1, 1, false},
	{"Long", 2, 4, 0, true}, {"Long", 3, 2, 0, true},
}

// A twiddleSource gives the twiddle of a node, counted from the left on its level.
type twiddleSource func(level, node int) multiplier

// butterflyLevels does the levels numbered from `from` up to `to` of the tree over v.
type butterflyLevels func(v []vector, from, to int, twiddle twiddleSource)

// ifmaPass writes a pass. prepare loads the constants, and returns the butterflies.
func ifmaPass(direction string, kind passKind, prepare func(f scalar) butterflyLevels) {
	function(fmt.Sprint("ifma", kind.name, direction, 1<<kind.levels),
		"(v *uint64, stride, count, nodes int, t *Table, node int, f *ifmaField)")
	levels, butterflies := kind.skipped+kind.levels, prepare(param("f"))
	shape := passShape{
		abreast: kind.abreast,
		twiddle: func(w, q mem, level int) multiplier {
			if kind.abreast<<levels == 16 && level > 1 || level < kind.skipped {
				return multiplier{w, q} // sixteen legs leave no registers for these
			}
			return zFactor(w, q)
		},
		load: func(m mem) vector {
			if kind.prefetches {
				prefetchLine(m)
			}
			return zCopy(m)
		},
	}
	spreadMoves(func() {
		emitPass(shape, levels, func(v []vector, twiddles [][]multiplier) {
			butterflies(v, kind.skipped, levels, func(level, node int) multiplier { return twiddles[level][node] })
		})
	})
}

// prefetchBytes are about as far as a kernel gets along each of its streams while a
// line arrives from memory.
const prefetchBytes = 6 * leafBytes

// prefetchLine asks for a line that a stream will reach soon. The CPU's own
// prefetcher cannot keep up with sixteen streams.
func prefetchLine(stream mem) { a.PREFETCHT0(stream.Offset(prefetchBytes)) }

// forwardButterflies holds the constants of the forward transform.
type forwardButterflies struct{ centre, minusP vector }

func newForwardButterflies(f scalar) forwardButterflies {
	return forwardButterflies{zCopy(member(f, "ifmaField_centre")), ifmaConstant(f, "minusP")}
}

// butterfly takes any 52 bits. A table on x's top three bits moves it to u in
// [p, 2p + 2^49), and the product starts from -p to give t in [-p, p). So u ± t
// lies in [0, 3p + 2^49), which fits 52 bits, with no mask and no added bias.
func (k forwardButterflies) butterfly(x, y vector, w multiplier) (sum, difference vector) {
	t := shoup(zCopy(k.minusP), y, w, k.minusP)
	u := zAdd(x, zPermute(zShr(x, 49), k.centre))
	return zAdd(u, t), zSub(u, t)
}

// splitWhole does the given levels over v.
func (k forwardButterflies) splitWhole(v []vector, from, to int, twiddle twiddleSource) {
	for level := from; level < to; level++ {
		w := levelTwiddles(len(v), level, func(node int) multiplier { return twiddle(level, node) })
		eachButterfly(len(v), level, func(x, y, node int) { v[x], v[y] = k.butterfly(v[x], v[y], w(node)) })
	}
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

// inverseButterflies holds the constants of the inverse transform. Its methods take
// and give lanes in [0, 2p).
type inverseButterflies struct {
	signs
	minusP, minusTwoP vector
}

func newInverseButterflies(f scalar) inverseButterflies {
	minusP := ifmaConstant(f, "minusP")
	return inverseButterflies{newSigns(f), minusP, zAdd(minusP, minusP)}
}

// joinWhole does the given levels over v. It holds each x in [0, 2p) and each y in
// [-2p, 0). Then x + y lies in [-2p, 2p) and x - y in (0, 4p), within 52 bits. A
// result goes straight to the range of its part in the next level, and after the
// last to [0, 2p).
func (k inverseButterflies) joinWhole(v []vector, from, to int, twiddle twiddleSource) {
	eachButterfly(len(v), to-1, func(_, y, _ int) { v[y] = zAdd(v[y], k.minusTwoP) })
	for level := to - 1; level >= from; level-- {
		w := levelTwiddles(len(v), level, func(node int) multiplier { return twiddle(level, node) })
		eachButterfly(len(v), level, func(x, y, node int) {
			difference, sum := zSub(v[x], v[y]), zAdd(v[x], v[y])
			if node%2 == 0 || level == from {
				v[y], v[x] = shoup(zZero(), difference, w(node), k.minusP), k.above(sum)
			} else {
				v[y], v[x] = shoup(zCopy(k.minusTwoP), difference, w(node), k.minusP), k.below(sum)
			}
		})
	}
}

// cross forms x - wy in (-2p, 2p), and then x + that - 2p in [-2p, 2p). A nil y is zero.
func (k inverseButterflies) cross(x, y vector, w multiplier) (_, difference vector) {
	difference = x
	if y != nil {
		difference = k.above(zSub(x, shoup(zZero(), y, w, k.minusP)))
	}
	return k.above(zAdd(zAdd(x, k.minusTwoP), difference)), difference
}

// mean forms x + wy in [0, 4p), and multiplies it by 1/2.
func (k inverseButterflies) mean(x, y vector, w, half multiplier) vector {
	return shoup(zZero(), shoup(zCopy(x), y, w, k.minusP), half, k.minusP)
}

func ifmaHalf(f scalar) multiplier {
	return zFactor(member(f, "ifmaField_half"), member(f, "ifmaField_half").Offset(laneBytes))
}

func ifmaCross() {
	function("ifmaCross", "(x, y *uint64, n int, w, q uint64, f *ifmaField)")
	xs, ys, k, w := param("x"), param("y"), newInverseButterflies(param("f")), zFactor(paramAt("w"), paramAt("q"))
	overLanes(leaf, func(i scalar) {
		xAt, yAt := indexed(xs, i, laneBytes, 0), indexed(ys, i, laneBytes, 0)
		x, y := k.cross(zCopy(xAt), zCopy(yAt), w)
		zStore(x, xAt)
		zStore(y, yAt)
	})
	endVectorKernel()
}

func ifmaMean() {
	function("ifmaMean", "(x, y *uint64, n int, w, q uint64, f *ifmaField)")
	xs, ys, f := param("x"), param("y"), param("f")
	k, w, half := newInverseButterflies(f), zFactor(paramAt("w"), paramAt("q")), ifmaHalf(f)
	overLanes(leaf, func(i scalar) {
		xAt := indexed(xs, i, laneBytes, 0)
		zStore(k.mean(zCopy(xAt), zCopy(indexed(ys, i, laneBytes, 0)), w, half), xAt)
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
