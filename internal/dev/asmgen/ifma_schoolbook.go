package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The IFMA schoolbook works on groups of eight 52-bit digits. A column is a sum
// of at most 2·8·maxGroups halves of products, below 2^61.
const (
	groupBytes = leaf * digitBits / 8
	maxGroups  = 32 // schoolbook.vectorLimbs fill this many
)

type digitTables struct{ spread, spreadShift, join, joinUp, joinDown, twice mem }

func init() { outputs["schoolbook/ifma"] = ifmaSchoolbook }

func ifmaSchoolbook() {
	// Two digits fill 13 bytes; the second starts in the middle of the seventh.
	t := digitTables{
		spread:      byteTable("spread", 64, func(i int) int { return i/8*digitBits/8 + i%8 }),
		spreadShift: laneTable("spreadShift", func(k int) int { return k % 2 * 4 }),
		join:        byteTable("join", 64, func(i int) int { return (i/13*16 + i%13) % 64 }),
		joinUp:      laneTable("joinUp", func(k int) int { return digitBits + k%2*64 }),
		joinDown:    laneTable("joinDown", func(k int) int { return k % 2 * (64 - digitBits) }),
		twice:       laneTable("twice", func(k int) int { return k / 2 }),
	}
	t.mul()
	t.square()
}

// byteMask selects the first min(bytes, groupBytes) bytes, and none if bytes <= 0.
func byteMask(bytes scalar) reg.OpmaskVirtual {
	n, all := copyOf(imm32(groupBytes)), zeroScalar()
	a.CMPQ(bytes, n)
	a.CMOVQLT(bytes, n)
	a.TESTQ(n, n)
	a.CMOVQLT(all, n)
	a.NOTQ(all)
	a.BZHIQ(n, all, all)
	return maskOf(all)
}

func byteCount(limbs string) scalar {
	n := param(limbs)
	a.SHLQ(imm(3), n)
	return n
}

// digits reads the next group from limbs, of which `bytes` bytes remain.
func (t digitTables) digits(limbs, bytes scalar) vector {
	raw := a.ZMM()
	a.VMOVDQU8_Z(at(limbs, 0), byteMask(bytes), raw)
	advance(imm(groupBytes), limbs)
	return zShrBy(zPermuteB(zCopy(t.spread), raw), t.spreadShift)
}

// spreadX writes the digits of x to the stack, zeroes `clears` groups of columns
// for each, and returns the bytes that the digits fill.
func (t digitTables) spreadX(to, columns scalar, clears int) scalar {
	x, bytes, filled, zero := param("x"), byteCount("xn"), zeroScalar(), zZero()
	countDown(bytes, groupBytes, func() {
		zStore(t.digits(x, bytes), indexed(to, filled, 1, 0))
		for c := range clears {
			zStore(zero, indexed(columns, filled, clears, c*leafBytes))
		}
		advance(imm(leafBytes), filled)
	})
	return filled
}

// windows returns a group moved up by 0 to 8 digits, the group below filling in.
func windows(group, below vector) (w [leaf + 1]vector) {
	w[0], w[leaf] = group, below
	for s := 1; s < leaf; s++ {
		w[s] = zRaise(group, below, s)
	}
	return w
}

// accumulate adds the eight digits at x, times the windows, to a group of columns.
// The high half of a product belongs one column up, hence the next window.
// Half 2s is digit s's low one and 2s+1 its high one; lanes says which lanes of
// a half count: nil for all.
func accumulate(columns, x mem, w [leaf + 1]vector, halves int, lanes func(half int) op) {
	sums := [4]vector{zZero(), zZero(), zZero(), zZero()}
	var digit vector
	for h := range halves {
		instruction := a.VPMADD52HUQ
		if h%2 == 0 {
			digit, instruction = zBroadcast(x.Offset(h/2*laneBytes)), a.VPMADD52LUQ
		}
		if k := lanes(h); k != nil {
			instruction(digit, w[(h+1)/2], k, sums[h%4])
		} else {
			instruction(digit, w[(h+1)/2], sums[h%4])
		}
	}
	zStore(zAdd(zAdd(zAdd(sums[0], columns), sums[1]), zAdd(sums[2], sums[3])), columns)
}

func allLanes(int) op { return nil }

// carryOut turns the groups that next yields into the `bytes` bytes of z. One
// round of carries leaves digits below 2^52 + 2^12, and ripple does the rest.
func (t digitTables) carryOut(bytes scalar, next func() vector) {
	z, carry := param("z"), zeroScalar()
	digit, below := zConstant(1<<digitBits-1), zZero()
	one := zShr(digit, digitBits-1)
	countDown(bytes, groupBytes, func() {
		columns := next()
		over := zShr(columns, digitBits)
		d := zAdd(zAnd(columns, digit), zRaise(over, below, 1))
		a.VMOVDQA64(over, below)
		a.VPADDQ(one, d, ripple(mask(a.VPCMPGTQ, d, digit), mask(a.VPCMPEQQ, d, digit), carry), d)
		d = zAnd(d, digit)
		const swapLanes = 0x4e
		pairs := zOr(zShrBy(d, t.joinDown), zShlBy(zmm2(a.VPSHUFD, d, imm(swapLanes)), t.joinUp))
		a.VMOVDQU8(zPermuteB(zCopy(t.join), pairs), byteMask(bytes), at(z, 0))
		advance(imm(groupBytes), z)
	})
	endVectorKernel()
}

func digitFrame() (digits, columns scalar) {
	digits, columns = alignedFrame((3*maxGroups+1)*leafBytes), a.GP64()
	a.LEAQ(at(digits, maxGroups*leafBytes), columns)
	return digits, columns
}

// mul holds the windows of one group of y in registers while all of x goes by.
func (t digitTables) mul() {
	function("ifmaMul", "(z, x *big.Word, xn int, y *big.Word, yn int)")
	digits, columns := digitFrame()
	filled := t.spreadX(digits, columns, 1)

	// One group more than y has flushes the last windows.
	y, bytes, row, below := param("y"), byteCount("yn"), copyOf(columns), zZero()
	nextRow, nextGroup := newLabel("row"), newLabel("group")
	place(nextRow)
	w, i := windows(t.digits(y, bytes), below), zeroScalar()
	place(nextGroup)
	accumulate(indexed(row, i, 1, 0), indexed(digits, i, 1, 0), w, 2*leaf, allLanes)
	advance(imm(leafBytes), i)
	a.CMPQ(i, filled)
	a.JLT(nextGroup)
	zStore(zZero(), indexed(row, i, 1, 0))
	a.VMOVDQA64(w[0], below)
	advance(imm(leafBytes), row)
	a.SUBQ(imm(groupBytes), bytes)
	a.CMPQ(bytes, imm(-groupBytes))
	a.JGT(nextRow)

	total := byteCount("xn")
	a.ADDQ(byteCount("yn"), total)
	t.carryOut(total, func() vector {
		defer advance(imm(leafBytes), columns)
		return zCopy(at(columns, 0))
	})
}

// square sums the products of digits i < j, doubles them, and adds the squares.
// In half h of group g against the windows of group v, lane k has
// j - i = 8(v-g) + k - h, so only groups v and v-1 need masks.
func (t digitTables) square() {
	function("ifmaSquare", "(z, x *big.Word, xn int)")
	digits, columns := digitFrame()
	filled := t.spreadX(digits, columns, 2)

	var above [leaf - 1]op
	for h := range above {
		above[h] = maskOf(imm32(0xfe << h & 0xff))
	}
	v, row, group, below := zeroScalar(), copyOf(columns), zCopy(at(digits, 0)), zZero()
	nextRow, nextGroup, near, diagonal, done := newLabel("row"), newLabel("group"), newLabel("near"), newLabel("diagonal"), newLabel("done")
	place(nextRow)
	w, i := windows(group, below), copyOf(imm32(leafBytes))
	a.CMPQ(i, v)
	a.JGT(diagonal)
	a.JEQ(near)
	place(nextGroup)
	accumulate(indexed(row, i, 1, -leafBytes), indexed(digits, i, 1, -leafBytes), w, 2*leaf, allLanes)
	advance(imm(leafBytes), i)
	a.CMPQ(i, v)
	a.JLT(nextGroup)
	place(near)
	accumulate(indexed(row, v, 1, -leafBytes), indexed(digits, v, 1, -leafBytes), w, 2*leaf-1, func(h int) op {
		if h < leaf {
			return nil
		}
		return above[h-leaf]
	})
	a.CMPQ(v, filled)
	a.JEQ(done)
	place(diagonal)
	accumulate(indexed(row, v, 1, 0), indexed(digits, v, 1, 0), w, leaf-1, func(h int) op { return above[h] })
	advance(imm(leafBytes), v, row)
	a.VMOVDQA64(group, below)
	a.VPXORQ(group, group, group)
	a.CMPQ(v, filled)
	a.JEQ(nextRow)
	a.VMOVDQA64(indexed(digits, v, 1, 0), group)
	a.JMP(nextRow)
	place(done)

	even, odd, twice := maskOf(operand.I32(0x55)), maskOf(operand.I32(0xaa)), zCopy(t.twice)
	total := byteCount("xn")
	a.ADDQ(total, total)
	t.carryOut(total, func() vector {
		sum, four := zCopy(at(columns, 0)), a.ZMM()
		a.VMOVDQU64(at(digits, 0), four.AsY())
		sum, four = zAdd(sum, sum), zPermute(twice, four)
		a.VPMADD52LUQ(four, four, even, sum)
		a.VPMADD52HUQ(four, four, odd, sum)
		advance(imm(leafBytes), columns)
		advance(imm(leafBytes/2), digits)
		return sum
	})
}
