package main

import (
	"fmt"
	"slices"
)

// A floatPass is the registers of one step of a kernel.Pass.
type floatPass struct {
	floatField
	legs     []bundle
	twiddles [][]multipliers // twiddles[l][i] belongs to node i of level l
}

const passParameters = "v *uint64, stride, count, gap, nodes int, t *Table, node int"

// pass writes the loops of a kernel.Pass around transform, which replaces the legs.
// The parameter gap is the distance from the end of a leg to that leg of the next node.
func (b floatBackend) pass(direction string, levels int, transform func(s floatPass)) {
	b.fieldKernel(fmt.Sprint(direction, 1<<levels), passParameters, func(f floatField) {
		legs, cursors := b.legs(b.param("v"), b.scaled("stride", laneShift), 1<<levels)
		tables := b.tablesOfNode(levels)
		run := b.runFor(levels)
		b.countDown(b.param("nodes"), 1, func() {
			s := floatPass{f, make([]bundle, len(legs)), f.twiddlesAt(tables)}
			b.countDown(b.param("count"), run*b.lanes, func() {
				for i, leg := range legs {
					s.legs[i] = b.loadRun(leg, run)
				}
				transform(s)
				for i, leg := range legs {
					b.storeRun(s.legs[i], leg)
				}
				b.advance(imm(run*b.vectorBytes()), cursors...)
			})
			b.advance(b.scaled("gap", laneShift), cursors...)
			b.nextNode(tables)
		})
	})
}

// runFor returns how many registers a pass takes from each leg at a time. One with few legs
// takes several, to fill its bundles.
func (b floatBackend) runFor(levels int) int { return min(max(2*b.together>>levels, 1), leaf/b.lanes) }

// laneShift turns a count of lanes into one of bytes.
const laneShift = 3

// scaled returns a parameter, shifted left.
func (b floatBackend) scaled(name string, shift int) scalar {
	x := b.param(name)
	b.shiftLeft(x, shift)
	return x
}

// tablesOfNode returns where each level's twiddles start, for the parameters t and node.
func (b floatBackend) tablesOfNode(levels int) []scalar {
	tables := make([]scalar, levels)
	for l := range tables {
		tables[l] = b.scaled("node", laneShift+l)
		b.advance(b.param("t"), tables[l])
	}
	return tables
}

func (b floatBackend) nextNode(tables []scalar) {
	for l, table := range tables {
		b.advance(imm(laneBytes<<l), table)
	}
}

// twiddlesAt returns the twiddles of a node, given where each level's start.
func (f floatField) twiddlesAt(tables []scalar) [][]multipliers {
	twiddles := make([][]multipliers, len(tables))
	for l, table := range tables {
		for i := range 1 << l {
			w := twiddleAt(table, i)
			if l < f.heldLevels {
				w = f.hold(w)
			}
			twiddles[l] = append(twiddles[l], w)
		}
	}
	return twiddles
}

// twiddleAt is twiddle i from a place in a kernel.Table.
func twiddleAt(table scalar, i int) multipliers {
	return multiplierAt(member(table, "Table_W").Offset(i*laneBytes), member(table, "Table_Q").Offset(i*laneBytes))
}

// level replaces each pair of legs (x, y) on one level by what butterflies returns.
// It passes as many pairs at a time as go together.
func (s floatPass) level(l int, butterflies func(x, y bundle, w multipliers) (bundle, bundle)) {
	distance, run := len(s.legs)>>(l+1), len(s.legs[0])
	var upper []int
	for leg := range s.legs {
		if leg&distance == 0 {
			upper = append(upper, leg)
		}
	}
	for some := range slices.Chunk(upper, s.together/run) {
		var x, y bundle
		var w multipliers
		for _, leg := range some {
			x, y = append(x, s.legs[leg]...), append(y, s.legs[leg+distance]...)
			for range run {
				w.append(s.twiddles[l][leg/(2*distance)])
			}
		}
		x, y = butterflies(x, y, w)
		for i, leg := range some {
			s.legs[leg], s.legs[leg+distance] = x[i*run:][:run], y[i*run:][:run]
		}
	}
}

// split applies (x, y) → (x + wy, x - wy) on each level, from the given one on.
func (s floatPass) split(from int) {
	for l := from; l < len(s.twiddles); l++ {
		s.level(l, func(x, y bundle, w multipliers) (bundle, bundle) { return s.sumAndDifference(x, s.times(y, w)) })
	}
}

// forward reduces only leg 0.
func (b floatBackend) forward(levels int) {
	if b.looksAhead && levels == b.maxLevels {
		b.forwardLookingAhead(levels)
		return
	}
	b.pass("Forward", levels, func(s floatPass) {
		s.reduce(s.legs[0])
		s.split(0)
	})
}

func (b floatBackend) inverse(levels int) {
	b.withWideRounder().pass("Inverse", levels, func(s floatPass) { s.join(inverseRange) })
}

// The sizes of lanes during a join, in the unit U of kernel.floatField's Inverse.
const (
	reducedSize      = 1 // after reduce, or a product of at most smallOperandSize
	inverseRange     = 2 // also the size after any other product
	smallOperandSize = 4
)

// join applies (x, y) → (x + y, (x - y)w) on each level, with the wideRounder. It keeps track of
// the size of each leg, and reduces those that would leave the next level too large a difference,
// or that would end above resultSize.
func (s floatPass) join(resultSize int) {
	sizes := slices.Repeat([]int{inverseRange}, len(s.legs))
	for l := len(s.twiddles) - 1; l >= 0; l-- {
		s.level(l, func(x, y bundle, w multipliers) (bundle, bundle) {
			sum, difference := make(bundle, len(x)), make(bundle, len(x))
			for i := range x {
				difference[i], sum[i] = s.apply(subFloats, x[i], y[i]), s.apply(addFloats, x[i], y[i])
			}
			return sum, s.times(difference, w)
		})
		eachButterfly(len(s.legs), l, func(x, y, _ int) {
			sizes[x], sizes[y] = sizes[x]+sizes[y], reducedSize
			if sizes[x] > smallOperandSize {
				sizes[y] = inverseRange
			}
		})
		most := smallOperandSize
		if l == 0 {
			most = resultSize
		}
		var tooLarge bundle
		for leg, size := range sizes {
			if size > most {
				tooLarge, sizes[leg] = append(tooLarge, s.legs[leg]...), reducedSize
			}
		}
		for some := range slices.Chunk(tooLarge, s.together) {
			s.reduce(some)
		}
	}
}
