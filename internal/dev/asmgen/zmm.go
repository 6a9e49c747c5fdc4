package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These helpers give AVX-512 instructions the form of expressions. Each returns
// a new register, but for those that say they accumulate.

const digitBits = 52

func zmm2(instruction func(...op), x, y op) vector {
	z := a.ZMM()
	instruction(y, x, z)
	return z
}

func zAdd(x, y op) vector          { return zmm2(a.VPADDQ, x, y) }
func zSub(x, y op) vector          { return zmm2(a.VPSUBQ, x, y) }
func zAnd(x, y op) vector          { return zmm2(a.VPANDQ, x, y) }
func zOr(x, y op) vector           { return zmm2(a.VPORQ, x, y) }
func zShr(x op, n int) vector      { return zmm2(a.VPSRLQ, x, imm(n)) }
func zShrBy(x, n op) vector        { return zmm2(a.VPSRLVQ, x, n) }
func zShlBy(x, n op) vector        { return zmm2(a.VPSLLVQ, x, n) }
func zPermute(index, x op) vector  { return zmm2(a.VPERMQ, index, x) }
func zPermuteB(index, x op) vector { return zmm2(a.VPERMB, index, x) }

// zCopy loads or copies a vector.
func zCopy(x op) vector {
	z := a.ZMM()
	a.VMOVDQU64(x, z)
	return z
}

func zStore(v vector, to mem) { a.VMOVDQU64(v, to) }

func zZero() vector {
	z := a.ZMM()
	a.VPXORQ(z, z, z)
	return z
}

func zBroadcast(x op) vector {
	z := a.ZMM()
	a.VPBROADCASTQ(x, z)
	return z
}

func zConstant(value uint64) vector { return zBroadcast(copyOf(operand.U64(value))) }

// zPermute2 picks lanes or bytes from the concatenation [low | high].
func zPermute2(instruction func(...op), index, low, high op) vector {
	z := zCopy(index)
	instruction(high, low, z)
	return z
}

// zRaise moves x up by n lanes, filling from the top lanes of below.
func zRaise(x, below op, n int) vector {
	z := a.ZMM()
	a.VALIGNQ(imm(leaf-n), below, x, z)
	return z
}

// mulLow accumulates the low 52 bits of x·y into sum, and mulHigh the high 52.
// A y in memory is one number for all lanes.
func mulLow(sum vector, x, y op) vector {
	if operand.IsMem(y) {
		a.VPMADD52LUQ_BCST(y, x, sum)
	} else {
		a.VPMADD52LUQ(y, x, sum)
	}
	return sum
}

func mulHigh(sum vector, x, y op) vector {
	if operand.IsMem(y) {
		a.VPMADD52HUQ_BCST(y, x, sum)
	} else {
		a.VPMADD52HUQ(y, x, sum)
	}
	return sum
}

// zFold subtracts m from the lanes of x where it fits.
func zFold(x, m op) vector { return zmm2(a.VPMINUQ, x, zSub(x, m)) }

func mask(instruction func(...op), x, y op) reg.OpmaskVirtual {
	k := a.K()
	instruction(y, x, k)
	return k
}

func maskOf(bits op) reg.OpmaskVirtual {
	k := a.K()
	a.KMOVQ(copyOf(bits), k)
	return k
}

// ripple finds, by one scalar addition, the lanes that a carry enters, given
// those that generate one and those that pass one on. carry is 0 or 1, and
// becomes the carry out of the last lane.
func ripple(generate, propagate reg.OpmaskVirtual, carry scalar) reg.OpmaskVirtual {
	g, p, entered := a.GP64(), a.GP64(), a.K()
	a.KMOVB(generate, g.As32())
	a.KMOVB(propagate, p.As32())
	a.LEAQ(indexed(p, g, 2, 0), g)
	a.ADDQ(g, carry)
	a.XORQ(carry, p)
	a.SHRQ(imm(leaf), carry)
	a.KMOVB(p.As32(), entered)
	return entered
}

// zBelow selects the lanes in which x < y, without sign.
func zBelow(x, y op) reg.OpmaskVirtual {
	const less = 1
	k := a.K()
	a.VPCMPUQ(imm(less), y, x, k)
	return k
}
