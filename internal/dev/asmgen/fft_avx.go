package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These are the fftSteps of AVX2 and AVX-512.

func (s avx) negate(x op) op {
	return s.result(a.VXORPD, x, laneTable("signs", func(int) int { return math.MinInt }))
}

func (s avx) ceiling(x op) op {
	const upwardsQuietly = operand.U8(10)
	return s.round(upwardsQuietly, x)
}

// windows moves whole pairs of lanes for an even distance. It makes an odd one from the two even
// ones beside it, by a shuffle within pairs, which more of the CPU's units can do.
func (s avx) windows(low, high op) func(int) op {
	const middleHalves, oddThenEven = 0x21, 0x55
	made := map[int]op{0: high, s.lanes: low}
	var window func(back int) op
	window = func(back int) op {
		if made[back] != nil {
			return made[back]
		}
		z := s.register()
		switch {
		case back%2 == 1:
			a.VSHUFPD(imm(oddThenEven>>(zmmLanes-s.lanes)), window(back-1), window(back+1), z)
		case s.lanes == ymmLanes:
			a.VPERM2F128(imm(middleHalves), high, low, z)
		default:
			a.VALIGNQ(imm(zmmLanes-back), low, high, z)
		}
		made[back] = z
		return z
	}
	return window
}

func (s avx) sumLanes(x op, to mem) {
	sum := x.(vector)
	if s.lanes == zmmLanes {
		upper := a.YMM()
		a.VEXTRACTF64X4(imm(1), sum, upper)
		a.VADDPD(sum.AsY(), upper, upper)
		sum = upper
	}
	pair := a.XMM()
	a.VEXTRACTF128(imm(1), sum, pair)
	a.VADDPD(sum.AsX(), pair, pair)
	a.VHADDPD(pair, pair, pair)
	a.VMOVSD(pair, to)
}

func (avx) addInto(total, x op) { a.VADDPD(x, total, total) }

// pick takes single bytes from 16 on AVX2. Skylake's AVX-512 moves bytes only within 16, and
// eight digits need more, so it takes pairs of 32-bit words from 32 bytes.
func (s avx) pick(from, picks mem) op {
	source := s.register()
	if s.lanes == ymmLanes {
		a.VBROADCASTI128(from, source)
		return s.result(a.VPSHUFB, source, picks)
	}
	a.VMOVUPD(from, source.AsY())
	return s.result(a.VPERMD, s.load(picks), source)
}

func (s avx) addLanes(x, y op) op            { return s.result(a.VPADDQ, x, y) }
func (s avx) shiftLanesLeft(x, count op) op  { return s.result(a.VPSLLVQ, x, count) }
func (s avx) shiftLanesRight(x, count op) op { return s.result(a.VPSRLVQ, x, count) }
func (avx) rightCount(count op) op           { return count }

func (s avx) deal(from mem) bundle {
	leafAt := func(i int) mem { return from.Offset(i * s.lanes * pointBytes) }
	if s.lanes == ymmLanes {
		// Loads exchange the halves, which spares the units that shuffle and shift.
		halves := func(leaf, offset int) op {
			both := a.YMM()
			a.VMOVUPD(leafAt(leaf).Offset(offset), both.AsX())
			a.VINSERTF128(imm(1), leafAt(leaf+2).Offset(offset), both, both)
			return both
		}
		dealt := make(bundle, 4)
		dealt[0], dealt[1] = s.pairUp(halves(0, 0), halves(1, 0))
		dealt[2], dealt[3] = s.pairUp(halves(0, 2*laneBytes), halves(1, 2*laneBytes))
		return dealt
	}
	// After pairUp, each pair of lanes has two of the four results, and a permutation sorts them.
	var lower, upper [2]op
	lower[0], lower[1] = s.pairUp(s.load(leafAt(0)), leafAt(1))
	upper[0], upper[1] = s.pairUp(s.load(leafAt(2)), leafAt(3))
	return bundleOf(4, func(k int) op {
		z := s.load(laneTable(fmt.Sprint("dealt", k/2), func(lane int) int { return lane/4*8 + lane%2*4 + lane/2%2 + k/2*2 }))
		a.VPERMI2Q(upper[k%2], lower[k%2], z)
		return z
	})
}

func (s avx) pairUp(x, y op) (even, odd op) {
	return s.result(a.VPUNPCKLQDQ, x, y), s.result(a.VPUNPCKHQDQ, x, y)
}

func (s avx) storePair(pairs op, i int, to mem) {
	switch {
	case i == 0:
		a.VMOVUPD(pairs.(reg.Vec).AsX(), to)
	case s.lanes == ymmLanes:
		a.VEXTRACTI128(imm(i), pairs, to)
	default:
		a.VEXTRACTI32X4(imm(i), pairs, to)
	}
}
