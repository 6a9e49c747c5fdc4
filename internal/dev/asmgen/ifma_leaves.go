package main

import "fmt"

// leafBatch leaves are interleaved, since one alone is a long chain of latencies.
const leafBatch = 4

// leafKernel is the part that products and squares of leaves share.
type leafKernel struct {
	p, minusP, twoP, inverse, barrett, dropped op
}

func newLeafKernel() leafKernel {
	f := param("f")
	return leafKernel{ifmaConstant(f, "p"), ifmaConstant(f, "minusP"), ifmaConstant(f, "twoP"),
		member(f, "ifmaField_inverse"), member(f, "ifmaField_barrett"), member(f, "ifmaField_dropped")}
}

func batch(f func(i int) vector) (v [leafBatch]vector) {
	for i := range v {
		v[i] = f(i)
	}
	return v
}

// A leafSum adds up products for a batch of leaves, as high·2^52 + low.
type leafSum struct {
	low, high [leafBatch]vector
	terms     int
	after     func(term int) // emits a share of other work
}

func (s *leafSum) addTerm(operands func(i int) (x, y vector)) {
	for i := range leafBatch {
		x, y := operands(i)
		mulLow(s.low[i], x, y)
		mulHigh(s.high[i], x, y)
	}
	s.after(s.terms)
	s.terms++
}

// A leafMethod is what differs between products and squares of leaves.
type leafMethod struct {
	// wrap returns those lanes of w·y that the terms need, for the batch at ys. Odd
	// leaves take -w instead, and the lanes lie in [0, 2p].
	wrap      func(ys, twiddles scalar) [leafBatch]vector
	wrapAfter int // the term after which there are registers to wrap the next batch
	// addTerms adds up at most eight products a lane, for the batch at xs and ys.
	addTerms func(sum *leafSum, wrapped [leafBatch]vector)
	// arrange puts the lanes of a finished leaf in order.
	arrange func(vector) vector
}

// run replaces the parameter n's lanes at xs by their products, divided by 2^52.
//
// Montgomery's step subtracts the multiple of p that clears the low digit, and
// adds p, which leaves s in (0, 2^55 + 8 + p). Barrett's step estimates s/p as
// ⌊s/16⌋·⌊2^56/p⌋/2^52, too small by less than 16/p + s/2^56 < 1. With the
// floor that is less than 2, so the result lies in [0, 2p). For a p within 2^44 of
// 2^50, the estimate ⌊s/2^50⌋ <= 33 will do: it leaves less than 2^50 + 33·2^44 < 2p.
//
// Those steps all wait for each other, so they go between the next batch's terms. For
// the same reason, a batch is wrapped between the terms of the one before.
func (k leafKernel) run(xs, ys scalar, method leafMethod) {
	n, twiddles, ahead := param("n"), param("w"), copyOf(ys)
	wrapped := method.wrap(ahead, twiddles)
	fresh := func(int) vector { return a.ZMM() }
	s, m := batch(fresh), batch(fresh)
	var t [leafBatch]vector
	const barrettStep = 2
	dropped := zBroadcast(k.dropped)
	reduction := []func(i int){
		func(i int) { t[i] = mulHigh(zZero(), m[i], k.p) },
		func(i int) { a.VPSUBQ(t[i], s[i], s[i]); t[i] = zShrBy(s[i], dropped) },
		func(i int) { a.VMOVDQA64(mulHigh(zZero(), t[i], k.barrett), t[i]) },
		func(i int) { zStore(method.arrange(mulLow(s[i], t[i], k.minusP)), at(xs, (i-leafBatch)*leafBytes)) },
	}
	reduce := func(step int) {
		skip := newLabel("skip")
		if step == barrettStep {
			a.CMPQ(k.dropped, imm(50))
			a.JEQ(skip)
		}
		for i := range leafBatch {
			reduction[step](i)
		}
		place(skip)
	}
	turn := func(first bool) {
		last := newLabel("last")
		a.CMPQ(n, imm(leafBatch*leaf))
		a.JLE(last) // the last batch is wrapped twice, rather than read past it
		advance(imm(leafBatch*leafBytes), ahead)
		advance(imm(leafBatch/2*laneBytes), twiddles)
		place(last)
		var next [leafBatch]vector
		sum := &leafSum{low: zeroBatch(), high: zeroBatch(), after: func(term int) {
			if !first && term < len(reduction) {
				reduce(term)
			}
			if term == method.wrapAfter {
				next = method.wrap(ahead, twiddles)
			}
		}}
		method.addTerms(sum, wrapped)
		for i := range leafBatch {
			a.VMOVDQA64(next[i], wrapped[i])
			a.VPXORQ(m[i], m[i], m[i])
			mulLow(m[i], sum.low[i], k.inverse)
			a.VPADDQ(zAdd(sum.high[i], k.p), zShr(sum.low[i], digitBits), s[i])
		}
		advance(imm(leafBatch*leafBytes), xs, ys)
	}
	turn(true) // a group is two batches
	a.SUBQ(imm(leafBatch*leaf), n)
	countDown(n, leafBatch*leaf, func() { turn(false) })
	for step := range reduction {
		reduce(step)
	}
	endVectorKernel()
}

func loadLeaves(from scalar) [leafBatch]vector {
	return batch(func(i int) vector { return zCopy(at(from, i*leafBytes)) })
}

func zeroBatch() [leafBatch]vector { return batch(func(int) vector { return zZero() }) }

// ifmaLeaves sums x[s]·(y·X^s) over s, where y·X^s is a window of [w·y | y].
func ifmaLeaves() {
	function("ifmaLeaves", "(x, y *uint64, n int, w *uint64, f *ifmaField)")
	xs, ys, k := param("x"), param("y"), newLeafKernel()
	k.run(xs, ys, leafMethod{
		wrap: func(ys, twiddles scalar) [leafBatch]vector {
			y := loadLeaves(ys)
			return batch(func(i int) vector {
				product := shoup(zZero(), y[i], tableTwiddle(twiddles, i/2), k.minusP)
				if i%2 == 1 {
					return zSub(k.twoP, product)
				}
				return product
			})
		},
		wrapAfter: 5,
		addTerms: func(sum *leafSum, wrapped [leafBatch]vector) {
			y := loadLeaves(ys)
			for s := range leaf {
				sum.addTerm(func(i int) (_, _ vector) {
					window := y[i]
					if s > 0 {
						window = zRaise(y[i], wrapped[i], s)
					}
					return window, zBroadcast(at(xs, i*leafBytes+s*laneBytes))
				})
			}
		},
		arrange: func(v vector) vector { return v },
	})
}

// ifmaSquareLeaves needs five products a lane instead of eight. With e = [w·x | x]
// indexed from -8, and h = ⌊k/2⌋, coefficient k is the sum of x[i]·e[k-i] over
// i = h+1, h+2 and h+3 twice, i = h+4 once, and once more i = h if k is even
// or i = h+4 if it is odd.
//
// It forms the even coefficients in the low half of a register and the odd ones in
// the high half, so that each term's x[i] come straight from memory. And since k-i is
// at least -4, one product by w serves the upper halves of two leaves.
func ifmaSquareLeaves() {
	const half, terms, doubled = leaf / 2, 5, 3
	var windows [terms]mem
	for term := range terms {
		windows[term] = laneTable(fmt.Sprint("squareWindow", term), func(lane int) int {
			h, k := lane%half, lane%half*2+lane/half
			i := h + term + 1
			if term == terms-1 {
				i = lane
			}
			return leaf + k - i
		})
	}
	order := laneTable("squareOrder", func(k int) int { return k/2 + k%2*half })

	function("ifmaSquareLeaves", "(x *uint64, n int, w *uint64, f *ifmaField)")
	xs, k, inOrder := param("x"), newLeafKernel(), zCopy(order)
	k.run(xs, copyOf(xs), leafMethod{
		wrap: func(xs, twiddles scalar) (wrapped [leafBatch]vector) {
			for i := 0; i < leafBatch; i += 2 {
				const upperHalves = 0b11_10_11_10
				uppers := zCopy(at(xs, i*leafBytes))
				a.VSHUFI64X2(imm8(upperHalves), at(xs, (i+1)*leafBytes), uppers, uppers)
				both := shoup(zZero(), uppers, tableTwiddle(twiddles, i/2), k.minusP)
				wrapped[i], wrapped[i+1] = zRaise(both, both, half), zSub(k.twoP, both)
			}
			return wrapped
		},
		wrapAfter: 3,
		addTerms: func(sum *leafSum, wrapped [leafBatch]vector) {
			x := loadLeaves(xs)
			for term := range terms {
				window := zCopy(windows[term])
				sum.addTerm(func(i int) (_, _ vector) {
					if term == doubled {
						sum.low[i], sum.high[i] = zAdd(sum.low[i], sum.low[i]), zAdd(sum.high[i], sum.high[i])
					}
					left := x[i]
					if term < terms-1 {
						left = a.ZMM()
						a.VBROADCASTI64X4(at(xs, i*leafBytes+(term+1)*laneBytes), left)
					}
					return left, zPermute2(a.VPERMI2Q, window, wrapped[i], x[i])
				})
			}
		},
		arrange: func(v vector) vector { return zPermute(inOrder, v) },
	})
}
