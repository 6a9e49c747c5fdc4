package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/reg"
)

// avx2Load takes each coefficient as its low 48 bits and the rest, both exact as
// float64, and reduces the rest. That leaves at most p/2 + 2^19 + 2^48.
func avx2Load() {
	const lowBits = 48
	// From 16 bytes at a coefficient: its first eight, and eight from the seventh.
	halves := byteTable("halves", ymmBytes, func(i int) int { return i%8 + i/8%2*lowBits/8 })
	lowMask, highUnit := splat("lowMask", 1<<lowBits-1), splatFloat("highUnit", 0x1p52*(1<<lowBits))

	function("avx2Load", "(v, limbs *uint64, n int, l *layout, highMask uint64, f *avx2Field)")
	defer endFloatKernel(enterDefaultMode())
	v, limbs, l := param("v"), param("limbs"), param("l")
	f, highMask, shuffle := newFloatField(param("f")), yBroadcast(paramAt("highMask")), yCopy(halves)
	pair := func(k int) vector {
		address := func(k int) mem {
			return indexed(limbs, copyOf(member(l, "layout_offset").Offset(k*laneBytes)), 1, 0)
		}
		both := a.YMM()
		a.VMOVDQU(address(k), both.AsX())
		a.VINSERTI128(imm(1), address(k+2), both, both)
		return ymm2(a.VPSHUFB, both, shuffle)
	}
	overLanes(leaf, func(i scalar) {
		for k := 0; k < leaf; k += ymmLanes {
			even, odd := pair(k), pair(k+1)
			part := func(unpack func(...op), bits, unit op) vector {
				shifted := ymm2(a.VPSRLVQ, ymm2(unpack, even, odd), member(l, "layout_startShift").Offset(k*laneBytes))
				return ySub(yXor(yAnd(shifted, bits), unit), unit)
			}
			sum := yAdd(f.reduce(part(a.VPUNPCKHQDQ, highMask, highUnit)), part(a.VPUNPCKLQDQ, lowMask, avx2Constants.integer))
			yStore(sum, indexed(v, i, laneBytes, k*laneBytes))
		}
		prefetch(limbs)
		advance(member(l, "layout_width"), limbs)
	})
}

// avx2Digit computes the last of `terms` digits of Garner's method; the earlier
// ones are plain integers already. Three products sum to less than 2p, and one
// alone is less than p in size without a reduction.
func avx2Digit(terms int) {
	function(fmt.Sprint("avx2Digit", terms), fmt.Sprintf("(%s *uint64, n int, row *[3]Constant, f *avx2Field)", numbered("r", terms)))
	defer endFloatKernel(enterDefaultMode())
	f, row, integer := newFloatField(param("f")), param("row"), yCopy(avx2Constants.integer)
	lanes, factors := make([]scalar, terms), make([]factor, terms)
	for k := range terms {
		lanes[k], factors[k] = param(fmt.Sprint("r", k)), yFactor(at(row, 2*k*laneBytes), at(row, (2*k+1)*laneBytes))
	}
	overLanes(ymmLanes, func(i scalar) {
		last := indexed(lanes[terms-1], i, laneBytes, 0)
		sum := f.times(yCopy(last), factors[terms-1])
		for k := range terms - 1 {
			sum = yAdd(sum, f.times(ySub(yXor(integer, indexed(lanes[k], i, laneBytes, 0)), integer), factors[k]))
		}
		if terms > 1 {
			f.reduce(sum)
		}
		// A comparison, unlike the sign bit, treats -0 as zero.
		negative := yXor(integer, integer)
		const less = 1
		a.VCMPPD(imm(less), negative, sum, negative)
		yStore(yXor(yAdd(yAdd(sum, yAnd(negative, f.p)), integer), integer), last)
	})
}

// avx2Pack is the portable Pack on MULX. It is one chain of carries, and AVX2 has
// no multiplier wider than 32 bits, so vectors would not help it.
func avx2Pack() {
	function("avx2Pack", "(z, r0, r1, r2 *uint64, n, width int, p0, p1 uint64) (low, high uint64)")
	z, i, shift := param("z"), zeroScalar(), zeroScalar()
	digit := func(name string) mem { return indexed(param(name), i, laneBytes, 0) }
	mulAdd := func(x op, factor string, addend op) (low, high scalar) {
		low, high = a.GP64(), a.GP64()
		a.MOVQ(x, reg.RDX)
		a.MULXQ(paramAt(factor), low, high)
		a.ADDQ(addend, low)
		a.ADCQ(imm(0), high)
		return low, high
	}
	sum := [4]scalar{zeroScalar(), zeroScalar(), zeroScalar(), zeroScalar()}
	next, emit, emitted := newLabel("next"), newLabel("emit"), newLabel("emitted")
	place(next)
	low, high := mulAdd(digit("r2"), "p1", digit("r1"))
	c := [4]scalar{}
	c[0], c[1] = mulAdd(low, "p0", digit("r0"))
	c[1], c[2] = mulAdd(high, "p0", c[1])
	// Multiplying by 2^shift gives both halves of a shifted limb at once.
	a.XORL(reg.EDX, reg.EDX)
	a.BTSQ(shift, reg.RDX)
	c[3] = a.GP64()
	a.MULXQ(c[2], c[2], c[3])
	for k := 1; k >= 0; k-- {
		over := a.GP64()
		a.MULXQ(c[k], c[k], over)
		a.ORQ(over, c[k+1])
	}
	a.ADDQ(c[0], sum[0])
	for k := 1; k < len(sum); k++ {
		a.ADCQ(c[k], sum[k])
	}
	a.ADDQ(paramAt("width"), shift)
	a.CMPQ(shift, imm(64))
	a.JLT(emitted)
	place(emit)
	a.MOVQ(sum[0], at(z, 0))
	advance(imm(laneBytes), z)
	for k := range len(sum) - 1 {
		a.MOVQ(sum[k+1], sum[k])
	}
	a.XORL(sum[3].As32(), sum[3].As32())
	a.SUBQ(imm(64), shift)
	a.CMPQ(shift, imm(64))
	a.JGE(emit)
	place(emitted)
	a.INCQ(i)
	a.CMPQ(i, paramAt("n"))
	a.JLT(next)
	a.Store(sum[0], a.Return("low"))
	a.Store(sum[1], a.Return("high"))
	a.RET()
}
