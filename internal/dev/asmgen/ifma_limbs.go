package main

import (
	"fmt"
	"strings"
)

// An unpacker cuts bytes into coefficients, and reduces them.
type unpacker struct{ startBytes, startShift, topBytes, topShift, mu, minusP vector }

func newUnpacker(l scalar, minusP vector) unpacker {
	part := func(name string) vector { return zCopy(member(l, "layout_"+name)) }
	return unpacker{part("startBytes"), part("startShift"), part("topBytes"), part("topShift"), zBroadcast(paramAt("mu")), minusP}
}

// residues reduces the coefficients c < 2^b in the bytes of head and tail by the
// estimate ⌊top·mu/2^52⌋ of c/p, where top is c's leading 52 bits and mu = ⌊2^b/p⌋.
// That leaves less than 2p + 2^(b-52), so c's low 52 bits are enough to find it.
// The estimate is added to quotient.
func (k unpacker) residues(head, tail, quotient vector) vector {
	top := zShrBy(zPermute2(a.VPERMI2B, k.topBytes, head, tail), k.topShift)
	a.VPERMT2B(tail, k.startBytes, head)
	return mulLow(zShrBy(head, k.startShift), mulHigh(quotient, top, k.mu), k.minusP)
}

func ifmaLoad() {
	function("ifmaLoad", "(v, limbs *uint64, n int, l *layout, mu uint64, f *ifmaField)")
	v, limbs, l := param("v"), param("limbs"), param("l")
	k, width := newUnpacker(l, ifmaConstant(param("f"), "minusP")), copyOf(member(l, "layout_width"))
	overLanes(leaf, func(i scalar) {
		head, tail := zCopy(at(limbs, 0)), a.ZMM()
		a.VMOVDQU64(at(limbs, 64), tail.AsX())
		zStore(k.residues(head, tail, zZero()), indexed(v, i, laneBytes, 0))
		prefetch(limbs)
		advance(width, limbs)
	})
	endVectorKernel()
}

// numbered returns "r0, r1, ..." and the like.
func numbered(prefix string, n int) string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(prefix, i)
	}
	return strings.Join(names, ", ")
}

// ifmaDigit replaces the last of its arrays by a digit of Garner's method, given the
// earlier digits in the others. Each digit has a loop of its own, since the three of
// one leaf are a longer chain of latencies than the CPU can overlap with the next's.
//
// The terms share one quotient. By the bound in shoup, the new lane (below
// 2p < 2^51) contributes less than 1.5p and each earlier digit (below 2^50) less
// than 1.25p, so the sum is below 4p.
func ifmaDigit(terms int) {
	function(fmt.Sprint("ifmaDigit", terms), fmt.Sprintf("(%s *uint64, n int, row *[3]Constant, f *ifmaField)", numbered("r", terms)))
	f, row, digit := param("f"), param("row"), zConstant(1<<digitBits-1)
	p, twoP, minusP := ifmaConstant(f, "p"), ifmaConstant(f, "twoP"), ifmaConstant(f, "minusP")
	arrays, multipliers := make([]scalar, terms), make([]multiplier, terms)
	for k := range terms {
		arrays[k], multipliers[k] = param(fmt.Sprint("r", k)), zFactor(at(row, 2*k*laneBytes), at(row, (2*k+1)*laneBytes))
	}
	overLanes(leafBatch*leaf, func(index scalar) {
		address := func(k, i int) mem { return indexed(arrays[k], index, laneBytes, i*leafBytes) }
		sum, quotient := zeroBatch(), zeroBatch()
		for k, w := range multipliers {
			for i := range leafBatch {
				x := zCopy(address(k, i))
				mulHigh(quotient[i], x, w.q)
				mulLow(sum[i], x, w.w)
			}
		}
		sum = batch(func(i int) vector { return mulLow(sum[i], quotient[i], minusP) })
		sum = batch(func(i int) vector { return zAnd(sum[i], digit) })
		if terms > 1 {
			sum = batch(func(i int) vector { return zFold(sum[i], twoP) })
		}
		for i := range leafBatch {
			zStore(zFold(sum[i], p), address(terms-1, i))
		}
	})
	endVectorKernel()
}

// ifmaReduce finds x = Σ d[i]·place[i] modulo m < 2^64. Each ratio is less than
// 2^-52 below place[i]/m and each digit below 2^50, so q = ⌊Σ d[i]·ratio[i]⌋ is
// less than 1.75 below x/m. Then x - q·m < 2^65, which two 52-bit digits hold,
// and one subtraction finishes it.
func ifmaReduce(primes int) {
	function(fmt.Sprint("ifmaReduce", primes), fmt.Sprintf("(%s *uint64, n int, w *Weights)", numbered("r", primes)))
	w := param("w")
	weight := func(name string, i int) mem { return member(w, "Weights_"+name).Offset(i * laneBytes) }
	m, bit64 := zBroadcast(weight("modulus", 0)), zConstant(1<<(64-digitBits))
	lanes := make([]scalar, primes)
	for k := range lanes {
		lanes[k] = param(fmt.Sprint("r", k))
	}
	overLanes(leaf, func(i scalar) {
		q, fraction, high := zZero(), zZero(), zZero()
		var low vector
		add := func(x vector, k int) {
			mulLow(low, x, weight("low", k))
			mulLow(mulHigh(high, x, weight("low", k)), x, weight("high", k))
		}
		for k, r := range lanes {
			d := zCopy(indexed(r, i, laneBytes, 0))
			mulHigh(q, d, weight("ratio", k))
			mulLow(fraction, d, weight("ratio", k))
			if k == 0 {
				low = d
			} else {
				add(d, k)
			}
		}
		add(zAdd(q, zShr(fraction, digitBits)), 0)
		r := zAdd(low, zmm2(a.VPSLLQ, high, imm(digitBits)))
		tooLarge := a.K()
		const notLess = 5
		a.VPCMPUQ(imm(notLess), m, r, tooLarge)
		a.KORB(mask(a.VPTESTMQ, zAdd(high, zShr(low, digitBits)), bit64), tooLarge, tooLarge)
		a.VPSUBQ(m, r, tooLarge, r)
		zStore(r, indexed(lanes[0], i, laneBytes, 0))
	})
	endVectorKernel()
}
