package main

import (
	"fmt"
	"slices"
)

// A split is a long chain of steps that each wait for the last, and a CPU has room for only so many
// waiting instructions. The loops in this file shorten the chain. They make the first level's products
// one turn ahead, and carry them into the next turn in registers.

// inTwoStages runs late(early()) a fixed number of times. If the back end looksAhead, each early
// comes before the late of the turn before, so the two stages need cursors of their own.
func (b floatBackend) inTwoStages(times int, early func() bundle, late func(bundle)) {
	if !b.looksAhead {
		b.repeat(times, func() { late(early()) })
		return
	}
	carried := early()
	b.repeat(times-1, func() { b.overlap(carried, early, late) })
	late(carried)
}

// overlap runs the next turn's early stage, and then this turn's late one on carried. It leaves
// the early stage's results in carried.
func (b floatBackend) overlap(carried bundle, early func() bundle, late func(bundle)) {
	next := early()
	late(slices.Clone(carried))
	for i := range next {
		b.assign(next[i], carried[i])
	}
}

// firstProducts returns the products wy of the first level, for the legs at some addresses.
func (f floatField) firstProducts(legs []mem, run int, w multipliers) (products bundle) {
	for some := range slices.Chunk(legs[len(legs)/2:], f.together/run) {
		var y bundle
		for _, leg := range some {
			y = append(y, f.loadRun(leg, run)...)
		}
		products = append(products, f.times(y, w)...)
	}
	return products
}

// splitAfter sets s.legs to the split of the legs at some addresses, given their firstProducts.
// It reduces only leg 0.
func (s floatPass) splitAfter(legs []mem, products bundle) {
	half := len(legs) / 2
	run := len(products) / half
	for i, leg := range legs[:half] {
		x := s.loadRun(leg, run)
		if i == 0 {
			s.reduce(x)
		}
		s.legs[i], s.legs[half+i] = s.sumAndDifference(x, products[i*run:][:run])
	}
	s.split(1)
}

// forwardLookingAhead makes the firstProducts of each turn during the turn before, even if that
// belongs to another node. The very last turn makes its own a second time, for nothing.
func (b floatBackend) forwardLookingAhead(levels int) {
	b.fieldKernel(fmt.Sprint("Forward", 1<<levels), passParameters, func(f floatField) {
		f.heldLevels = min(f.heldLevels, 1) // the products take the registers of the others
		cursor := b.param("v")
		legs, _ := b.legs(cursor, b.scaled("stride", laneShift), 1<<levels)
		tables, run := b.tablesOfNode(levels), b.runFor(levels)
		step := run * b.vectorBytes()
		products := f.firstProducts(legs, run, twiddleAt(tables[0], 0))
		nodes := b.param("nodes")
		b.countDown(nodes, 1, func() {
			s := floatPass{f, make([]bundle, len(legs)), f.twiddlesAt(tables)}
			turn := func(next scalar, offset int, w multipliers) {
				nextLegs := make([]mem, len(legs))
				for i, leg := range legs {
					leg.Base = next
					nextLegs[i] = leg.Offset(offset)
				}
				b.overlap(products, func() bundle { return f.firstProducts(nextLegs, run, w) }, func(products bundle) {
					s.splitAfter(legs, products)
					for i, leg := range legs {
						b.storeRun(s.legs[i], leg)
					}
				})
			}
			count := b.param("count")
			b.advance(imm(-run*b.lanes), count)
			b.unlessZero(count, func() {
				b.countDown(count, run*b.lanes, func() {
					turn(cursor, step, s.twiddles[0][0])
					b.advance(imm(step), cursor)
				})
			})
			next, table, later := b.word(cursor), b.word(tables[0]), b.word(nodes)
			b.advance(imm(-1), later)
			b.unlessZero(later, func() {
				b.advance(b.scaled("gap", laneShift), next)
				b.advance(imm(step), next)
				b.advance(imm(laneBytes), table)
			})
			turn(next, 0, twiddleAt(table, 0))
			b.move(next, cursor)
			b.nextNode(tables)
		})
	})
}
