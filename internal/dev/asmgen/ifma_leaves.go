package main

import "fmt"

// leafBatch leaves are interleaved, since one alone is a long chain of latencies.
const leafBatch = 4

// leafKernel is the part that products and squares of leaves share.
type leafKernel struct {
	p, minusP, twoP, inverse, barrett op
	twiddles                          scalar
}

func newLeafKernel() leafKernel {
	f := param("f")
	return leafKernel{ifmaConstant(f, "p"), ifmaConstant(f, "minusP"), ifmaConstant(f, "twoP"),
		member(f, "ifmaField_inverse"), member(f, "ifmaField_barrett"), param("w")}
}

func batch(f func(i int) vector) (v [leafBatch]vector) {
	for i := range v {
		v[i] = f(i)
	}
	return v
}

// wrap returns w·b for even leaves and -w·b for odd ones, in [0, 2p].
func (k leafKernel) wrap(b [leafBatch]vector) [leafBatch]vector {
	return batch(func(i int) vector {
		w := factor{at(k.twiddles, i/2*laneBytes), member(k.twiddles, "Table_Q").Offset(i / 2 * laneBytes)}
		product := shoup(zZero(), b[i], w, k.minusP)
		if i%2 == 1 {
			return zSub(k.twoP, product)
		}
		return product
	})
}

// finish stores (high·2^52 + low)/2^52 modulo p, for sums of eight products.
//
// Montgomery's step subtracts the multiple of p that clears the low digit, and
// adds p, which leaves s in (0, 2^55 + 8 + p). Barrett's step estimates s/p as
// ⌊s/16⌋·⌊2^56/p⌋/2^52, too small by less than 16/p + s/2^56 < 1. With the
// floor that is less than 2, so the result lies in [0, 2p).
func (k leafKernel) finish(low, high [leafBatch]vector, to scalar) {
	m := batch(func(i int) vector { return mulLow(zZero(), low[i], k.inverse) })
	s := batch(func(i int) vector { return zAdd(zAdd(high[i], k.p), zShr(low[i], digitBits)) })
	m = batch(func(i int) vector { return mulHigh(zZero(), m[i], k.p) })
	s = batch(func(i int) vector { return zSub(s[i], m[i]) })
	q := batch(func(i int) vector { return mulHigh(zZero(), zShr(s[i], 4), k.barrett) })
	for i := range leafBatch {
		zStore(mulLow(s[i], q[i], k.minusP), at(to, i*leafBytes))
	}
	a.ADDQ(imm(leafBatch/2*laneBytes), k.twiddles)
}

func loadLeaves(from scalar) [leafBatch]vector {
	return batch(func(i int) vector { return zCopy(at(from, i*leafBytes)) })
}

func zeroBatch() [leafBatch]vector { return batch(func(int) vector { return zZero() }) }

// ifmaLeaves sums x[s]·(y·X^s) over s, where y·X^s is a window of [w·y | y].
func ifmaLeaves() {
	function("ifmaLeaves", "(x, y *uint64, n int, w *uint64, f *ifmaField)")
	xs, ys, k := param("x"), param("y"), newLeafKernel()
	countDown(param("n"), leafBatch*leaf, func() {
		y := loadLeaves(ys)
		wrapped := k.wrap(y)
		low, high := zeroBatch(), zeroBatch()
		for s := range leaf {
			for i := range leafBatch {
				window := y[i]
				if s > 0 {
					window = zRaise(y[i], wrapped[i], s)
				}
				x := zBroadcast(at(xs, i*leafBytes+s*laneBytes))
				mulLow(low[i], window, x)
				mulHigh(high[i], window, x)
			}
		}
		k.finish(low, high, xs)
		advance(imm(leafBatch*leafBytes), xs, ys)
	})
	endVectorKernel()
}

// ifmaSquareLeaves needs five products a lane instead of eight. With e = [w·x | x]
// indexed from -8, and h = ⌊k/2⌋, coefficient k is the sum of x[i]·e[k-i] over
// i = h+1, h+2 and h+3 twice, i = h+4 once, and once more i = h if k is even
// or i = h+4 if it is odd.
func ifmaSquareLeaves() {
	type term struct{ x, e mem }
	var terms []term
	for n, pick := range []func(k int) int{
		func(k int) int { return k/2 + 1 },
		func(k int) int { return k/2 + 2 },
		func(k int) int { return k/2 + 3 },
		func(k int) int { return k/2 + 4 },
		func(k int) int { return k/2 + k%2*4 },
	} {
		terms = append(terms, term{laneTable(fmt.Sprint("squareLeft", n), pick),
			laneTable(fmt.Sprint("squareRight", n), func(k int) int { return leaf + k - pick(k) })})
	}
	const doubled = 3

	function("ifmaSquareLeaves", "(x *uint64, n int, w *uint64, f *ifmaField)")
	xs, k := param("x"), newLeafKernel()
	countDown(param("n"), leafBatch*leaf, func() {
		x := loadLeaves(xs)
		wrapped := k.wrap(x)
		low, high := zeroBatch(), zeroBatch()
		for n, t := range terms {
			left, right := zCopy(t.x), zCopy(t.e)
			for i := range leafBatch {
				if n == doubled {
					low[i], high[i] = zAdd(low[i], low[i]), zAdd(high[i], high[i])
				}
				u, v := zPermute(left, x[i]), zPermute2(a.VPERMI2Q, right, wrapped[i], x[i])
				mulLow(low[i], u, v)
				mulHigh(high[i], u, v)
			}
		}
		k.finish(low, high, xs)
		advance(imm(leafBatch*leafBytes), xs)
	})
	endVectorKernel()
}
