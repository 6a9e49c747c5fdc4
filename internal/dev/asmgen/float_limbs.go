package main

import "fmt"

// lowBits is where a coefficient is cut in two, as in kernel.floatLowBits.
const lowBits = 48

// loadLimbs converts both parts of each coefficient, and reduces the high one.
func (b floatBackend) loadLimbs() {
	b.fieldKernel("Load", "v, limbs *uint64, n int, l *floatLayout", func(f floatField) {
		v, limbs, l := b.param("v"), b.param("limbs"), b.param("l")
		width, cut := b.word(member(l, "floatLayout_width")), b.cutter(limbs, l)
		lowMask := bundle{b.broadcast(member(l, "floatLayout_lowMask"))}
		highMask := bundle{b.broadcast(member(l, "floatLayout_highMask"))}
		lowUnit, highUnit := f.constant("integer"), f.constant("highUnit")
		b.countDown(b.param("n"), leaf, func() {
			low, high := make(bundle, leaf/b.lanes), make(bundle, leaf/b.lanes)
			for i := range low {
				low[i], high[i] = cut(i * b.lanes)
			}
			high = f.reduce(f.toFloat(b.each(andBits, high, highMask), highUnit))
			low = f.toFloat(b.each(andBits, low, lowMask), lowUnit)
			b.storeRun(b.add(high, low), at(v, 0))
			b.advance(width, limbs)
			b.advance(imm(leafBytes), v)
		})
	})
}

// digit computes the last of `terms` digits of Garner's method, from a lane and the
// earlier digits, which are plain integers already.
func (b floatBackend) digit(terms int) {
	b.fieldKernel(fmt.Sprint("Digit", terms), "r0, r1, r2 *uint64, n int, row *[3]Constant", func(f floatField) {
		row, arrays, weights := b.param("row"), make([]scalar, terms), make([]factors, terms)
		for k := range terms {
			arrays[k], weights[k] = b.param(fmt.Sprint("r", k)), constantAt(at(row, 2*k*laneBytes))
			if b.heldLevels > 0 { // there are registers to spare
				weights[k] = f.hold(weights[k])
			}
		}
		integer, middle := f.constant("integer"), f.constant("middle")
		raise := b.add(integer, middle)
		last := at(arrays[terms-1], 0)
		b.overRuns(groupLanes, arrays, func(n int) {
			sum := b.sub(f.times(b.loadRun(last, n), weights[terms-1]), middle)
			for k := range terms - 1 {
				sum = b.add(sum, f.times(f.toFloat(b.loadRun(at(arrays[k], 0), n), integer), weights[k]))
			}
			// Adding the middle back gives [0, p), as the mantissa of `integer`.
			b.storeRun(b.each(xorBits, b.add(f.reduce(sum), raise), integer), last)
		})
	})
}
