package main

import (
	"fmt"
)

// The IFMA schoolbook cuts its operands into digits of 52 bits, and works on groups
// of eight. Group k of the product comes from the pairs of groups i of x and k-i of y.
//
// Digit s of a group of x, times a group of y, belongs s lanes up, and the high halves
// one lane more. Moving each product there would cost as much as making it. So there
// is a sum for each distance, and the sums move once, when the group is complete:
//
//	sum 0   . . . . . . . .|
//	sum 1     . . . . . . .|.                 what passes the line
//	 ...                   |                  goes into the next group
//	sum 8                  |. . . . . . . .
//
// A column is at most 2·8·maxGroups halves of products, so it stays below 2^61.
const (
	groupBytes = leaf * digitBits / 8
	maxGroups  = 32
)

func init() { outputs["internal/arith/schoolbook/ifma"] = ifmaSchoolbook }

func ifmaSchoolbook() {
	restrictTo(iceLake)
	declarations = append(declarations, fmt.Sprintf(
		"\n// vectorLimbs is the longest operand whose digits fit the frames of these kernels.\nconst vectorLimbs = %d\n",
		maxGroups*groupBytes/laneBytes))
	t := newDigitTables()
	t.mul()
	t.square()
	t.fixed()
	t.conversions()
	digitProducts()
}

func (t digitTables) mul() {
	function("ifmaMul", "(z, x *big.Word, xn int, y *big.Word, yn int)")
	frame, second := alignedFrame(2*maxGroups*leafBytes), a.GP64()
	a.LEAQ(at(frame, maxGroups*leafBytes), second)
	x, y := t.toDigits(frame, "x", "xn", false), t.toDigits(second, "y", "yn", false)
	bytes := byteCount("xn")
	a.ADDQ(byteCount("yn"), bytes)
	eachGroup(x, y, t.limbSink(bytes), productPairs(x, y))
}

func (t digitTables) square() {
	function("ifmaSquare", "(z, x *big.Word, xn int)")
	x, bytes := t.toDigits(alignedFrame(maxGroups*leafBytes), "x", "xn", false), byteCount("xn")
	a.ADDQ(bytes, bytes)
	eachGroup(x, x, t.limbSink(bytes), squarePairs)
}

// digitProducts multiply and square n digits into 2n, for a multiple n of the group.
func digitProducts() {
	function("ifmaMulDigits", "(z, x, y *uint64, n int)")
	x, y := digitsAt("x"), digitsAt("y")
	eachGroup(x, y, digitSink(), productPairs(x, y))

	function("ifmaSquareDigits", "(z, x *uint64, n int)")
	x = digitsAt("x")
	eachGroup(x, x, digitSink(), squarePairs)
}

func digitsAt(operand string) digitRange {
	r := digitRange{param(operand), a.GP64()}
	a.LEAQ(indexed(r.start, param("n"), laneBytes, 0), r.end)
	return r
}

func digitSink() groupSink {
	z, left := param("z"), param("n")
	return groupSink{left, leaf / 2, func(digits vector) {
		zStore(digits, at(z, 0))
		advance(imm(leafBytes), z)
	}}
}

// A pairAdder adds up the pairs of groups that make one group of a product. It gets the
// lowest group of x that takes part, and its partner in y.
type pairAdder func(sums *shiftedSums, fromX, fromY scalar)

func productPairs(x, y digitRange) pairAdder {
	return func(sums *shiftedSums, fromX, fromY scalar) {
		// The pairs end with x, or at the start of y.
		left, below, done := copyOf(x.end), a.GP64(), newLabel("paired")
		a.LEAQ(at(fromY, leafBytes), below)
		a.SUBQ(y.start, below)
		a.SUBQ(fromX, left)
		a.JZ(done)
		a.CMPQ(below, left)
		a.CMOVQLT(below, left)
		// Two additions a pair are all that the latency of a sum allows, which leaves no
		// slack. The longer runs of a product repay sums of their own for the high halves.
		high := make([]vector, leaf)
		for s := range leaf - 1 {
			high[s] = zZero()
		}
		high[leaf-1] = sums[leaf]
		countDown(left, leafBytes, func() { addPair(sums[:], high, fromX, fromY) })
		for s := 1; s < leaf; s++ {
			a.VPADDQ(high[s-1], sums[s], sums[s])
		}
		place(done)
	}
}

// squarePairs takes each pair of different groups once, and doubles the sums.
func squarePairs(sums *shiftedSums, low, high scalar) {
	pair, met, done := newLabel("pair"), newLabel("met"), newLabel("paired")
	a.CMPQ(low, high)
	a.JCC(met)
	place(pair)
	addPair(sums[:], sums[1:], low, high)
	a.CMPQ(low, high)
	a.JCS(pair)
	for _, sum := range sums {
		a.VPADDQ(sum, sum, sum)
	}
	place(met)
	a.JNE(done)
	addPair(sums[:], sums[1:], low, high)
	place(done)
}

// shiftedSums[s] holds the halves of products that belong s lanes up.
type shiftedSums [leaf + 1]vector

// addPair adds the product of two groups, and moves on to the next pair. The halves by
// digit s go to low[s] and high[s].
func addPair(low, high []vector, x, y scalar) {
	group := zCopy(at(y, 0))
	for s := range leaf {
		digit := zBroadcast(at(x, s*laneBytes))
		mulLow(low[s], digit, group)
		mulHigh(high[s], digit, group)
	}
	a.ADDQ(imm(leafBytes), x)
	a.SUBQ(imm(leafBytes), y)
}

// eachGroup makes the groups of a product, lowest first, for as long as out wants them.
func eachGroup(x, y digitRange, out groupSink, addPairs pairAdder) {
	fromX, fromY := copyOf(x.start), copyOf(y.start)
	carries := carrier{digit: zConstant(1<<digitBits - 1), below: zZero()}
	var before shiftedSums
	for s := 1; s <= leaf; s++ {
		before[s] = zZero()
	}
	countDown(out.left, out.step, func() {
		var sums shiftedSums
		for s := range sums {
			sums[s] = zZero()
		}
		addPairs(&sums, copyOf(fromX), copyOf(fromY))
		out.put(carries.settle(sums.columns(&before)))

		// The first pair climbs y to its top, and from then on x.
		nextX, nextY := a.GP64(), a.GP64()
		a.LEAQ(at(fromX, leafBytes), nextX)
		a.LEAQ(at(fromY, leafBytes), nextY)
		a.CMPQ(nextY, y.end)
		a.CMOVQCS(nextY, fromY)
		a.CMOVQCC(nextX, fromX)
	})
	endVectorKernel()
}

// columns adds up the sums in their places, with what passed the top of those before,
// and keeps the sums for the next group.
func (sums *shiftedSums) columns(before *shiftedSums) vector {
	terms := []vector{zAdd(sums[0], before[leaf])}
	for s := 1; s < leaf; s++ {
		terms = append(terms, zRaise(sums[s], before[s], s))
	}
	for s := 1; s <= leaf; s++ {
		a.VMOVDQA64(sums[s], before[s])
	}
	for len(terms) > 1 {
		terms = append(terms[2:], zAdd(terms[0], terms[1]))
	}
	return terms[0]
}
