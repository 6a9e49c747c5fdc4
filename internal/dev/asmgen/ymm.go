package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
)

// These helpers give AVX2 instructions the form of expressions.

const (
	ymmLanes = 4
	ymmBytes = ymmLanes * laneBytes
)

func ymm2(instruction func(...op), x, y op) vector {
	z := a.YMM()
	instruction(y, x, z)
	return z
}

// fixed adapts the instructions that avo gives exactly three operands.
func fixed(instruction func(x, y, z op)) func(...op) {
	return func(o ...op) { instruction(o[0], o[1], o[2]) }
}

func yAdd(x, y op) vector { return ymm2(a.VADDPD, x, y) }
func ySub(x, y op) vector { return ymm2(a.VSUBPD, x, y) }
func yMul(x, y op) vector { return ymm2(a.VMULPD, x, y) }
func yAnd(x, y op) vector { return ymm2(fixed(a.VPAND), x, y) }
func yXor(x, y op) vector { return ymm2(fixed(a.VPXOR), x, y) }

// yCopy loads or copies a vector.
func yCopy(x op) vector {
	z := a.YMM()
	a.VMOVUPD(x, z)
	return z
}

func yStore(v vector, to mem) { a.VMOVUPD(v, to) }

func yBroadcast(x mem) vector {
	z := a.YMM()
	a.VBROADCASTSD(x, z)
	return z
}

func yFactor(w, q mem) factor { return factor{yBroadcast(w), yBroadcast(q)} }

// splat declares a constant vector of four equal lanes.
func splat(name string, lane uint64) mem { return quadwords(name, lane, lane, lane, lane) }

func splatFloat(name string, lane float64) mem { return splat(name, math.Float64bits(lane)) }

// fma returns x·y + z, rounded once.
func fma(x, y, z op) vector {
	sum := yCopy(z)
	if operand.IsMem(x) {
		x, y = y, x
	}
	a.VFMADD231PD(y, x, sum)
	return sum
}

// avx2Constants are the tables that the AVX2 kernels share.
var avx2Constants struct {
	rounder mem // 1.5·2^52: adding it rounds any |x| < 2^51 to an integer
	integer mem // 2^52: its last 52 bits hold an integer exactly
}

// floatField does exact arithmetic modulo p < 2^50 in float64 lanes.
type floatField struct{ p, reciprocal, rounder vector }

func newFloatField(f scalar) floatField {
	return floatField{yBroadcast(member(f, "avx2Field_p")), yBroadcast(member(f, "avx2Field_reciprocal")), yCopy(avx2Constants.rounder)}
}

// nearest returns the integer nearest to x·ratio, which must be below 2^51 in size.
func (f floatField) nearest(x, ratio op) vector { return ySub(fma(x, ratio, f.rounder), f.rounder) }

// reduce overwrites x with x - q·p, for |x| <= 2^72. The reciprocal is off by at
// most 2^-53 of itself, so the result is at most p/2 + |x|/2^53 in size: an
// integer that a float64 holds, and so one that the fused operation gives exactly.
func (f floatField) reduce(x vector) vector {
	a.VFNMADD231PD(f.p, f.nearest(x, f.reciprocal), x)
	return x
}

// times returns y·w - q·p, for |y| < 2^52 and |w| < p/2.
//
// The stored ratio is at most 2^-55 from w/p, so q is within 1/2 + |y|/2^55 of
// y·w/p and the result t is at most 5p/8 in size. The rounded product h is below
// 2^101, so its error l = y·w - h, which a fused operation gives exactly, is at
// most 2^47. Then h - q·p = t - l and t are integers below 2^51: both exact.
func (f floatField) times(y vector, w factor) vector {
	q := f.nearest(y, w.q)
	h := yMul(y, w.w)
	l := yCopy(h)
	a.VFMSUB231PD(w.w, y, l)
	a.VFNMADD231PD(f.p, q, h)
	return yAdd(h, l)
}
