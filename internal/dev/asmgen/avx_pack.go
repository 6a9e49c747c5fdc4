package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// An avxPacker writes Pack on 32-bit multipliers. The method and its bounds are at
// vectorPack in internal/kernel/float_pack_amd64.go. Its bundles start at a leaf.
type avxPacker struct {
	avx
	layout scalar
}

// halves is one number a lane, low + high·2^32. Either part may be longer than 32 bits.
type halves struct{ low, high bundle }

func (k avxPacker) each(instruction func(...op), x, y bundle) bundle {
	return bundleOf(len(x), func(i int) op { return k.result(instruction, x[i], y.at(i)) })
}

// table is a member of the kernel.packLayout, for each register of a leaf.
func (k avxPacker) table(name string) bundle {
	return k.run(member(k.layout, "packLayout_"+name), leaf/k.lanes)
}

func (k avxPacker) run(from mem, registers int) bundle {
	return bundleOf(registers, func(i int) op { return from.Offset(i * k.lanes * laneBytes) })
}

func (k avxPacker) add(x, y bundle) bundle               { return k.each(a.VPADDQ, x, y) }
func (k avxPacker) or(x, y bundle) bundle                { return k.each(a.VORPD, x, y) }
func (k avxPacker) left(x bundle, bits int) bundle       { return k.each(a.VPSLLQ, x, bundle{imm(bits)}) }
func (k avxPacker) upperHalf(x bundle) bundle            { return k.each(a.VPSRLQ, x, bundle{imm(32)}) }
func (k avxPacker) and(x bundle, mask string) bundle     { return k.each(a.VANDPD, x, k.table(mask)) }
func (k avxPacker) leftBy(x bundle, bits string) bundle  { return k.each(a.VPSLLVQ, x, k.table(bits)) }
func (k avxPacker) rightBy(x bundle, bits string) bundle { return k.each(a.VPSRLVQ, x, k.table(bits)) }

// times multiplies only the low 32 bits of x.
func (k avxPacker) times(x bundle, factor string) bundle {
	return k.each(a.VPMULUDQ, x, k.table(factor))
}

// raise moves x up a lane, filling from the top of last, where it then keeps x's end.
func (k avxPacker) raise(x bundle, last op) bundle {
	below := append(bundle{last}, x...)
	raised := bundleOf(len(x), func(i int) op {
		z := k.register()
		if k.lanes == ymmLanes {
			const middleHalves = 0x21
			a.VPERM2I128(imm(middleHalves), x[i], below[i], z)
			a.VPALIGNR(imm(laneBytes), z, x[i], z)
		} else {
			a.VALIGNQ(imm(zmmLanes-1), below[i], x[i], z)
		}
		return z
	})
	a.VMOVUPD(x[len(x)-1], last)
	return raised
}

// compose returns r0 + p0·(r1 + p1·r2) as d[0] + d[1]·2^32 + d[2]·2^64 + d[3]·2^96.
func (k avxPacker) compose(r0, r1, r2 bundle) (d [4]bundle) {
	// The terms t add up to u = r1 + r2 + k1·r2·2^32. The result is r0 + u + k0·u·2^32,
	// and that product needs u in digits of 32 bits.
	t := [3]bundle{k.add(r2, r1), k.times(r2, "k1"), k.times(k.upperHalf(r2), "k1")}
	digit := t[0]
	d[0] = k.add(t[0], r0)
	for i := 1; i < len(t); i++ {
		d[i] = k.add(t[i], k.times(digit, "k0"))
		digit = k.add(t[i], k.upperHalf(digit))
	}
	// The last digit has 36 bits.
	d[3] = k.add(k.times(digit, "k0"), k.left(k.times(k.upperHalf(digit), "k0"), 32))
	return d
}

// split returns the same number as own + next·2^width.
func (k avxPacker) split(d [4]bundle) (own, next halves) {
	// This shifts right by width - 64, which may be as low as -4.
	down := func(x bundle) bundle { return k.rightBy(k.left(x, 4), "widthLess60") }
	own = halves{d[0], k.add(d[1], k.and(k.left(d[2], 32), "highMask"))}
	return own, halves{k.add(down(d[2]), k.and(k.leftBy(d[3], "widthTo96"), "lowMask")), down(d[3])}
}

// carryHalf moves what is too long for the low part into the high part.
func (k avxPacker) carryHalf(x halves) halves {
	high := k.add(x.high, k.upperHalf(x.low))
	return halves{k.and(x.low, "lowMask"), high}
}

// jumpIfTooLong jumps if any lane has more bits than the high half of a digit.
func (k avxPacker) jumpIfTooLong(high bundle, to operand.LabelRef) {
	all := high[:1]
	for _, x := range high[1:] {
		all = k.or(all, bundle{x})
	}
	over := k.rightBy(all, "highBits")[0]
	if k.lanes == ymmLanes {
		a.VPTEST(over, over)
	} else {
		lanes := a.K()
		a.VPTESTMQ(over, over, lanes)
		a.KORTESTB(lanes, lanes)
	}
	a.JNZ(to)
}

// write stores 16 bytes for each digit, from the byte in which it starts, and with the
// last bits of the digit below. Each store overwrites the junk at the end of the last.
func (k avxPacker) write(digit halves, highBelow bundle, z, width scalar) {
	head := k.leftBy(k.or(digit.low, k.left(digit.high, 32)), "bitInByte")
	head = k.or(head, k.rightBy(highBelow, "toLastBits"))
	tail := k.rightBy(digit.high, "toNinthByte")
	evenAndOdd := [2]bundle{k.each(a.VPUNPCKLQDQ, head, tail), k.each(a.VPUNPCKHQDQ, head, tail)}
	for i := range len(head) * k.lanes {
		to := indexed(z, copyOf(member(k.layout, "packLayout_byteOffset").Offset(i%leaf*laneBytes)), 1, 0)
		switch from, pair := evenAndOdd[i%2][i/k.lanes], i%k.lanes/2; {
		case pair == 0:
			a.VMOVUPD(from.(reg.Vec).AsX(), to)
		case k.lanes == ymmLanes:
			a.VEXTRACTI128(imm(pair), from, to)
		default:
			a.VEXTRACTI32X4(imm(pair), from, to)
		}
		if i%leaf == leaf-1 {
			advance(width, z)
		}
	}
}

// pack takes the given number of registers at a time, which must make whole leaves.
func (s avx) pack(name string, registers int) {
	function(name, "(z, r0, r1, r2 *uint64, n int, l *packLayout, end *packEnd) (done bool)")
	z, r0, r1, r2, n, end := param("z"), param("r0"), param("r1"), param("r2"), param("n"), param("end")
	k, giveUp := avxPacker{s, param("l")}, newLabel("giveUp")
	width, lastGroup := copyOf(member(k.layout, "packLayout_width")), a.GP64()
	a.LEAQ(member(end, "packEnd_group"), lastGroup)
	zero := func() op { return s.load(member(end, "packEnd_low")) }
	lastLow, lastHigh, lastCarry, lastDigit := zero(), zero(), zero(), zero()
	countDown(n, registers*s.lanes, func() {
		a.CMPQ(n, imm(groupLanes))
		a.CMOVQEQ(lastGroup, z)
		inMemory := func(r scalar) bundle { return k.run(at(r, 0), registers) }
		top := bundleOf(registers, func(i int) op { return s.load(inMemory(r2)[i]) })
		own, next := k.split(k.compose(inMemory(r0), inMemory(r1), top))
		sum := k.carryHalf(halves{k.add(own.low, k.raise(next.low, lastLow)), k.add(own.high, k.raise(next.high, lastHigh))})
		carry := k.raise(k.rightBy(sum.high, "highBits"), lastCarry)
		digit := k.carryHalf(halves{k.add(sum.low, carry), k.and(sum.high, "highMask")})
		k.jumpIfTooLong(digit.high, giveUp)
		k.write(digit, k.raise(digit.high, lastDigit), z, width)
		advance(imm(registers*s.lanes*laneBytes), r0, r1, r2)
	})
	top := (leaf - s.lanes) * laneBytes
	s.store(s.result(a.VPADDQ, lastLow, lastCarry), member(end, "packEnd_low").Offset(top))
	s.store(lastHigh, member(end, "packEnd_high").Offset(top))
	place(giveUp)
	done := a.GP8()
	a.TESTQ(n, n)
	a.SETEQ(done)
	a.Store(done, a.Return("done"))
	endVectorKernel()
}
