package main

import (
	"fmt"
)

// lowBits is where a coefficient is cut in two, as in kernel.floatLowBits.
const lowBits = 48

// operandAhead is two groups of the widest coefficients, in bytes. One group ahead is a little
// too late for an operand that comes from memory, and a whole page ahead is slower still.
const operandAhead = 2 * 72 * laneBytes

// loadLimbs is kernel.Field's Load.
func (b floatBackend) loadLimbs() {
	b.fieldKernel("Load", "v, limbs *uint64, n int, l *floatLayout", func(f floatField) {
		v, limbs := b.param("v"), b.param("limbs")
		loadLeaf := f.leafLoader(limbs)
		b.countDown(b.param("n"), leaf, func() {
			b.storeRun(loadLeaf(), at(v, 0))
			b.advance(imm(leafBytes), v)
		})
	})
}

// leafLoader returns a function that gives the residues of the next eight coefficients at
// limbs, and moves past them. It converts both parts of each, and reduces the high one.
// The parameter l is the kernel.floatLayout.
func (f floatField) leafLoader(limbs scalar) func() bundle {
	l, lowUnit, highUnit := f.param("l"), f.constant("integer"), f.constant("highUnit")
	width, cut := f.word(member(l, "floatLayout_width")), f.cutter(limbs, l, lowUnit[0])
	highMask := bundle{f.broadcast(member(l, "floatLayout_highMask"))}
	return func() bundle {
		low, high := make(bundle, leaf/f.lanes), make(bundle, leaf/f.lanes)
		for i := range low {
			low[i], high[i] = cut(i * f.lanes)
		}
		f.fetchAhead(at(limbs, operandAhead))
		f.advance(width, limbs)
		return f.add(f.reduce(f.toFloat(f.each(andBits, high, highMask), highUnit)), f.sub(low, lowUnit))
	}
}

// digit computes the last of `terms` digits of Garner's method, from a lane and the
// earlier digits, which are plain integers already.
func (b floatBackend) digit(terms int) {
	b.fieldKernel(fmt.Sprint("Digit", terms), "r0, r1, r2 *uint64, n int, row *[3]Constant", func(f floatField) {
		row, arrays, weights := b.param("row"), make([]scalar, terms), make([]multipliers, terms)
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
