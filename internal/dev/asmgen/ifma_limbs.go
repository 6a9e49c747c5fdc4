package main

import (
	"fmt"
	"strings"
)

// ifmaLoad reduces coefficients c < 2^b by the estimate ⌊top·mu/2^52⌋ of c/p,
// where top is c's leading 52 bits and mu = ⌊2^b/p⌋. That leaves less than
// 2p + 2^(b-52), so c's low 52 bits are enough to find it.
func ifmaLoad() {
	function("ifmaLoad", "(v, limbs *uint64, n int, l *layout, mu uint64, f *ifmaField)")
	v, limbs, l := param("v"), param("limbs"), param("l")
	mu, minusP := zBroadcast(paramAt("mu")), ifmaConstant(param("f"), "minusP")
	startBytes, startShift := zCopy(member(l, "layout_startBytes")), zCopy(member(l, "layout_startShift"))
	topBytes, topShift := zCopy(member(l, "layout_topBytes")), zCopy(member(l, "layout_topShift"))
	width := copyOf(member(l, "layout_width"))
	overLanes(leaf, func(i scalar) {
		head, tail := zCopy(at(limbs, 0)), a.ZMM()
		a.VMOVDQU64(at(limbs, 64), tail.AsX())
		top := zShrBy(zPermute2(a.VPERMI2B, topBytes, head, tail), topShift)
		low := zShrBy(zPermute2(a.VPERMI2B, startBytes, head, tail), startShift)
		mulLow(low, mulHigh(zZero(), top, mu), minusP)
		zStore(low, indexed(v, i, laneBytes, 0))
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

// ifmaGarner shares one quotient among the terms of a digit. By the bound in
// shoup, the new lane (below 2p < 2^51) contributes less than 1.5p and each
// earlier digit (below 2^50) less than 1.25p, so a sum is below 4p.
func ifmaGarner(primes int) {
	function(fmt.Sprint("ifmaGarner", primes),
		fmt.Sprintf("(%s *uint64, n int, m *Mixer, %s *ifmaField)", numbered("r", primes), numbered("f", primes)))
	mixer, digit := param("m"), zConstant(1<<digitBits-1)
	type prime struct {
		lanes           scalar
		p, twoP, minusP vector
	}
	var rows []prime
	for k := range primes {
		f := param(fmt.Sprint("f", k))
		rows = append(rows, prime{param(fmt.Sprint("r", k)), ifmaConstant(f, "p"), ifmaConstant(f, "twoP"), ifmaConstant(f, "minusP")})
	}
	overLanes(leafBatch*leaf, func(index scalar) {
		var digits [][leafBatch]vector
		for k, row := range rows {
			address := func(i int) mem { return indexed(row.lanes, index, laneBytes, i*leafBytes) }
			digits = append(digits, batch(func(i int) vector { return zCopy(address(i)) }))
			sum, quotient := zeroBatch(), zeroBatch()
			for _, term := range append([]int{k}, []int{0, 1}[:k]...) {
				entry := at(mixer, (3*k+term)*2*laneBytes)
				for i := range leafBatch {
					mulHigh(quotient[i], digits[term][i], entry.Offset(laneBytes))
					mulLow(sum[i], digits[term][i], entry)
				}
			}
			sum = batch(func(i int) vector { return mulLow(sum[i], quotient[i], row.minusP) })
			sum = batch(func(i int) vector { return zAnd(sum[i], digit) })
			if k > 0 {
				sum = batch(func(i int) vector { return zFold(sum[i], row.twoP) })
			}
			digits[k] = batch(func(i int) vector { return zFold(sum[i], row.p) })
			for i, d := range digits[k] {
				zStore(d, address(i))
			}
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
