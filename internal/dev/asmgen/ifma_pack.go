package main

// packer holds the constants of ifmaPack. A coefficient is 52 + e bits wide, and
// a digit of that width is a low part of 52 bits and a high part of e bits.
type packer struct {
	layout                   scalar
	radix                    [3]vector
	headBytes, tailBytes     vector
	lowMask, highMask        vector
	e, up                    vector // up is 2^(52-e)
	start, lift, drop, ninth vector // shifts that put digits on byte boundaries
}

// wide is one digit a lane.
type wide struct{ low, high vector }

func (d wide) set(x wide) {
	a.VMOVDQA64(x.low, d.low)
	a.VMOVDQA64(x.high, d.high)
}

func newPacker(l scalar) packer {
	k := packer{layout: l, lowMask: zConstant(1<<digitBits - 1), start: zCopy(member(l, "layout_startShift"))}
	fiftyTwo, one := zConstant(digitBits), zConstant(1)
	k.e = zSub(zBroadcast(member(l, "layout_width")), fiftyTwo)
	k.up, k.highMask = zShlBy(one, zSub(fiftyTwo, k.e)), zSub(zShlBy(one, k.e), one)
	k.lift, k.drop, k.ninth = zAdd(fiftyTwo, k.start), zSub(k.e, k.start), zSub(zConstant(64-digitBits), k.start)
	k.headBytes, k.tailBytes = zCopy(member(l, "layout_headBytes")), zCopy(member(l, "layout_tailBytes"))
	for i := range k.radix {
		k.radix[i] = zBroadcast(member(l, "layout_radix").Offset(i * laneBytes))
	}
	return k
}

// split composes r0 + p0·r1 + p0·p1·r2 < 2^150 as d0 + d1·2^52 + d2·2^104, where d0
// and d1 are below 3·2^52, and cuts it into three digits. It leaves the excess of d0
// and d1 in the low parts. The third digit has at most 150 - 2·60 bits, so it has no
// high part.
func (k packer) split(r0, r1, r2 vector) (first, second wide, third vector) {
	d0 := mulLow(mulLow(r0, r1, k.radix[0]), r2, k.radix[1])
	d1 := mulLow(mulHigh(mulHigh(zZero(), r1, k.radix[0]), r2, k.radix[1]), r2, k.radix[2])
	d2 := mulHigh(zZero(), r2, k.radix[2])
	middle, top := mulLow(zShrBy(d1, k.e), d2, k.up), zShrBy(d2, k.e)
	return wide{d0, zAnd(d1, k.highMask)}, wide{middle, zAnd(top, k.highMask)}, zShrBy(top, k.e)
}

// normalise brings both parts of d into range, in place, and returns what overflowed.
func (k packer) normalise(d wide) (carry vector) {
	high := zAdd(d.high, zShr(d.low, digitBits))
	a.VPANDQ(k.lowMask, d.low, d.low)
	a.VPANDQ(k.highMask, high, d.high)
	return zShrBy(high, k.e)
}

// settle finishes the carries of d when a low part has overflowed once more.
// Random data almost never needs it, so it is a branch. A digit that overflows
// here is left at 3 or less, so it cannot also pass a carry on.
func (k packer) settle(d wide, carry vector) {
	done, overflowed := newLabel("settled"), a.K()
	const notLessOrEqual = 6
	a.VPCMPUQ(imm(notLessOrEqual), k.lowMask, d.low, overflowed)
	a.KORTESTB(overflowed, overflowed)
	a.JZ(done)
	generated := k.normalise(d)
	full := mask(a.VPCMPEQQ, d.low, k.lowMask)
	a.KANDB(mask(a.VPCMPEQQ, d.high, k.highMask), full, full)
	out := zeroScalar()
	a.VPADDQ(zShr(k.lowMask, digitBits-1), d.low, ripple(mask(a.VPTESTMQ, generated, generated), full, out), d.low)
	k.normalise(d)
	a.VPADDQ(zBroadcast(out), carry, carry)
	place(done)
}

// store writes the digits as `width` bytes. Each lane supplies the bytes from
// the one in which it starts, with the last bits of the lane below.
func (k packer) store(d wide, z, width scalar, headMask op) {
	eight := zShlBy(d.low, k.start)
	const orAll = 0xfe
	a.VPTERNLOGQ(imm8(orAll), zShlBy(d.high, k.lift), zShrBy(zRaise(d.high, d.high, 1), k.drop), eight)
	ninth := zShrBy(d.high, k.ninth)
	a.VMOVDQU8(zPermute2(a.VPERMI2B, k.headBytes, eight, ninth), headMask, at(z, 0))
	a.VMOVQ(zPermute2(a.VPERMI2B, k.tailBytes, eight, ninth).AsX(), indexed(z, width, 1, -8))
}

// ifmaPack adds, in radix 2^width, each coefficient's first digit, the second of
// the one before and the third of the one before that. Its low part is below 5·2^52 and
// its high part below 2^(e+1), so such a sum carries at most 2, and settle at most 1 more.
func ifmaPack() {
	function("ifmaPack", "(z, r0, r1, r2 *uint64, n int, l *layout, spill *ifmaSpill)")
	z, k := param("z"), newPacker(param("l"))
	r0, r1, r2 := param("r0"), param("r1"), param("r2")
	width, headMask := copyOf(member(k.layout, "layout_width")), maskOf(member(k.layout, "layout_headMask"))
	lastSecond, lastThird, lastCarry := wide{zZero(), zZero()}, zZero(), zZero()
	column := func(first, second wide, third vector) wide {
		return wide{
			zAdd(zAdd(first.low, zRaise(second.low, lastSecond.low, 1)), zRaise(third, lastThird, 2)),
			zAdd(first.high, zRaise(second.high, lastSecond.high, 1)),
		}
	}
	// Each stage leaves its digits in registers for the next.
	summed, carried := wide{a.ZMM(), a.ZMM()}, wide{a.ZMM(), a.ZMM()}
	sum := stage{work: func(i scalar) {
		load := func(r scalar) vector { return zCopy(indexed(r, i, laneBytes, 0)) }
		first, second, third := k.split(load(r0), load(r1), load(r2))
		summed.set(column(first, second, third))
		lastSecond.set(second)
		a.VMOVDQA64(third, lastThird)
	}}
	carry := stage{work: func(scalar) {
		carried.set(summed)
		out := k.normalise(carried)
		a.VPADDQ(zRaise(out, lastCarry, 1), carried.low, carried.low)
		a.VMOVDQA64(out, lastCarry)
	}, then: func() { k.settle(carried, lastCarry) }}
	store := stage{work: func(scalar) {
		k.store(carried, z, width, headMask)
		advance(width, z)
	}}
	pipeline(sum, carry, store)
	zero, spill := zZero(), param("spill")
	d := column(wide{zRaise(zero, lastCarry, 1), zero}, wide{zero, zero}, zero)
	a.VMOVDQU64(d.low.AsX(), member(spill, "ifmaSpill_low"))
	a.VMOVDQU64(d.high.AsX(), member(spill, "ifmaSpill_high"))
	endVectorKernel()
}
