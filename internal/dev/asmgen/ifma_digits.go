package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// digitTables convert between limbs and groups of eight digits of 52 bits.
type digitTables struct{ spread, spreadShift, join, joinUp, joinDown mem }

// spreadByte says which byte of the limbs goes to byte i of a group of digits. Two digits
// fill 13 bytes; the second starts in the middle of the seventh.
func spreadByte(i int) int { return i/8*digitBits/8 + i%8 }

// joinByte says which byte of a paired group goes to byte i of the limbs.
func joinByte(i int) int { return (i/13*16 + i%13) % 64 }

func newDigitTables() digitTables {
	return digitTables{
		spread:      byteTable("spread", 64, spreadByte),
		spreadShift: laneTable("spreadShift", func(k int) int { return k % 2 * 4 }),
		join:        byteTable("join", 64, joinByte),
		joinUp:      laneTable("joinUp", func(k int) int { return digitBits + k%2*64 }),
		joinDown:    laneTable("joinDown", func(k int) int { return k % 2 * (64 - digitBits) }),
	}
}

// conversions writes the kernels that only convert.
func (t digitTables) conversions() {
	function("ifmaToDigits", "(z *uint64, x *big.Word, xn int)")
	t.toDigits(param("z"), "x", "xn", true)
	endVectorKernel()

	// Each column borrows 2^10 units from the one above, so that none is negative. The lowest
	// has no column below it to pay, and gets those units back as its carry.
	const loan = 1 << 10
	function("ifmaFromColumns", "(z *big.Word, zn int, columns *uint64)")
	out, columns, bias := t.limbSink(byteCount("zn")), param("columns"), zConstant(loan<<digitBits-loan)
	carries := carrier{digit: zConstant(1<<digitBits - 1), below: zConstant(loan)}
	countDown(out.left, out.step, func() {
		out.put(carries.settle(zAdd(bias, at(columns, 0))))
		advance(imm(leafBytes), columns)
	})
	endVectorKernel()
}

// A groupSink takes groups of digits while left, which falls by step for each, is positive.
type groupSink struct {
	left scalar
	step int
	put  func(digits vector)
}

// limbSink writes the given bytes of limbs to the parameter z.
func (t digitTables) limbSink(bytes scalar) groupSink {
	z, mask := param("z"), groupMask()
	return groupSink{bytes, groupBytes, func(digits vector) {
		narrowForLast(mask, bytes)
		a.VMOVDQU8(t.toBytes(digits), mask, at(z, 0))
		advance(imm(groupBytes), z)
	}}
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

// A digitRange is whole groups of digits in memory.
type digitRange struct{ start, end scalar }

// toDigits pads the last group with zeros. Unless the digits are to be clean, they have junk
// above their 52 bits, which IFMA ignores.
func (t digitTables) toDigits(to scalar, operand, length string, clean bool) digitRange {
	limbs, bytes, end := param(operand), byteCount(length), copyOf(to)
	mask, spread := groupMask(), zCopy(t.spread)
	var digit vector
	if clean {
		digit = zConstant(1<<digitBits - 1)
	}
	countDown(bytes, groupBytes, func() {
		narrowForLast(mask, bytes)
		raw := a.ZMM()
		a.VMOVDQU8_Z(at(limbs, 0), mask, raw)
		digits := zShrBy(zPermuteB(spread, raw), t.spreadShift)
		if clean {
			digits = zAnd(digits, digit)
		}
		zStore(digits, at(end, 0))
		advance(imm(groupBytes), limbs)
		advance(imm(leafBytes), end)
	})
	return digitRange{to, end}
}

// A carrier turns columns into digits, a group at a time.
type carrier struct {
	digit vector // 2^52 - 1
	below vector // the last lane is the carry from the group below
}

// settle first adds to each digit what overflowed from the one below, which leaves it
// under 2^52 + 2^12. Random digits almost never overflow again, so that is a branch.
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

// paired joins each two digits in a lane of 128 bits.
func (t digitTables) paired(d vector) vector {
	const swapLanes = 0x4e
	return zOr(zShrBy(d, t.joinDown), zShlBy(zmm2(a.VPSHUFD, d, imm(swapLanes)), t.joinUp))
}

// toBytes also closes the gaps between the pairs.
func (t digitTables) toBytes(d vector) vector {
	pairs := t.paired(d)
	return zPermuteB(zCopy(t.join), pairs)
}
