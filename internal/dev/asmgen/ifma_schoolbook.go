package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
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

func init() { outputs["schoolbook/ifma"] = ifmaSchoolbook }

type digitTables struct{ spread, spreadShift, join, joinUp, joinDown mem }

func ifmaSchoolbook() {
	declarations = append(declarations, fmt.Sprintf(
		"\n// vectorLimbs is the longest operand whose digits fit the frames of these kernels.\nconst vectorLimbs = %d\n",
		maxGroups*groupBytes/laneBytes))
	// Two digits fill 13 bytes; the second starts in the middle of the seventh.
	t := digitTables{
		spread:      byteTable("spread", 64, func(i int) int { return i/8*digitBits/8 + i%8 }),
		spreadShift: laneTable("spreadShift", func(k int) int { return k % 2 * 4 }),
		join:        byteTable("join", 64, func(i int) int { return (i/13*16 + i%13) % 64 }),
		joinUp:      laneTable("joinUp", func(k int) int { return digitBits + k%2*64 }),
		joinDown:    laneTable("joinDown", func(k int) int { return k % 2 * (64 - digitBits) }),
	}
	t.mul()
	t.square()
}

// A digitRange is the digits of an operand, on the stack.
type digitRange struct{ start, end scalar }

func (t digitTables) mul() {
	function("ifmaMul", "(z, x *big.Word, xn int, y *big.Word, yn int)")
	frame, second := alignedFrame(2*maxGroups*leafBytes), a.GP64()
	a.LEAQ(at(frame, maxGroups*leafBytes), second)
	x, y := t.toDigits(frame, "x", "xn"), t.toDigits(second, "y", "yn")
	bytes := byteCount("xn")
	a.ADDQ(byteCount("yn"), bytes)
	t.eachGroup(x, y, bytes, func(sums *shiftedSums, fromX, fromY scalar) {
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
	})
}

// square takes each pair of different groups once, and doubles the sums.
func (t digitTables) square() {
	function("ifmaSquare", "(z, x *big.Word, xn int)")
	x, bytes := t.toDigits(alignedFrame(maxGroups*leafBytes), "x", "xn"), byteCount("xn")
	a.ADDQ(bytes, bytes)
	t.eachGroup(x, x, bytes, func(sums *shiftedSums, low, high scalar) {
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
	})
}

func byteCount(limbs string) scalar {
	n := param(limbs)
	a.SHLQ(imm(3), n)
	return n
}

func groupMask() reg.OpmaskVirtual { return maskOf(operand.U64(1<<groupBytes - 1)) }

// narrowForLast cuts the mask down to the bytes that are left, if those are less than
// a group.
func narrowForLast(mask reg.OpmaskVirtual, bytes scalar) {
	whole := newLabel("whole")
	a.CMPQ(bytes, imm(groupBytes))
	a.JGE(whole)
	ones := copyOf(imm32(-1))
	a.BZHIQ(bytes, ones, ones)
	a.KMOVQ(ones, mask)
	place(whole)
}

// toDigits writes whole groups, padded with zeros. The digits have junk above their 52
// bits, which IFMA ignores.
func (t digitTables) toDigits(to scalar, operand, length string) digitRange {
	limbs, bytes, end := param(operand), byteCount(length), copyOf(to)
	mask, spread := groupMask(), zCopy(t.spread)
	countDown(bytes, groupBytes, func() {
		narrowForLast(mask, bytes)
		raw := a.ZMM()
		a.VMOVDQU8_Z(at(limbs, 0), mask, raw)
		zStore(zShrBy(zPermuteB(spread, raw), t.spreadShift), at(end, 0))
		advance(imm(groupBytes), limbs)
		advance(imm(leafBytes), end)
	})
	return digitRange{to, end}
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

// eachGroup writes the given bytes of the product to z. For each group, addPairs gets
// the lowest group of x that takes part, and its partner in y.
func (t digitTables) eachGroup(x, y digitRange, bytes scalar, addPairs func(sums *shiftedSums, fromX, fromY scalar)) {
	z, fromX, fromY, mask := param("z"), copyOf(x.start), copyOf(y.start), groupMask()
	carries := carrier{digit: zConstant(1<<digitBits - 1), below: zZero()}
	var before shiftedSums
	for s := 1; s <= leaf; s++ {
		before[s] = zZero()
	}
	countDown(bytes, groupBytes, func() {
		var sums shiftedSums
		for s := range sums {
			sums[s] = zZero()
		}
		addPairs(&sums, copyOf(fromX), copyOf(fromY))
		digits := carries.settle(sums.columns(&before))
		narrowForLast(mask, bytes)
		a.VMOVDQU8(t.toBytes(digits), mask, at(z, 0))
		advance(imm(groupBytes), z)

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

// A carrier turns columns into digits, a group at a time.
type carrier struct {
	digit vector // 2^52 - 1
	below vector // the last lane is the carry from the group below
}

// settle first adds to each digit what overflowed from the one below, which leaves it
// under 2^52 + 2^10. Random digits almost never overflow again, so that is a branch.
func (c carrier) settle(columns vector) vector {
	over := zShr(columns, digitBits)
	d := zAdd(zAnd(columns, c.digit), zRaise(over, c.below, 1))
	a.VMOVDQA64(over, c.below)
	overflowed, done := mask(a.VPCMPGTQ, d, c.digit), newLabel("settled")
	a.KORTESTB(overflowed, overflowed)
	a.JZ(done)
	out := zeroScalar()
	a.VPADDQ(zShr(c.digit, digitBits-1), d, ripple(overflowed, mask(a.VPCMPEQQ, d, c.digit), out), d)
	a.VPANDQ(c.digit, d, d)
	a.VPADDQ(zBroadcast(out), c.below, c.below)
	place(done)
	return d
}

// toBytes joins each two digits in a lane of 128 bits, and closes the gaps.
func (t digitTables) toBytes(d vector) vector {
	const swapLanes = 0x4e
	pairs := zOr(zShrBy(d, t.joinDown), zShlBy(zmm2(a.VPSHUFD, d, imm(swapLanes)), t.joinUp))
	return zPermuteB(zCopy(t.join), pairs)
}
