package main

import (
	"fmt"
	"slices"
)

// A floatPass is the registers of one step of a kernel.Pass.
type floatPass struct {
	floatField
	legs     []bundle
	twiddles [][]factors // twiddles[l][i] belongs to node i of level l
}

// pass writes the loops of a kernel.Pass around transform, which replaces the legs.
// The parameter gap is the distance from the end of a leg to that leg of the next node.
func (b floatBackend) pass(direction string, levels int, transform func(s floatPass)) {
	const parameters = "v *uint64, stride, count, gap, nodes int, t *Table, node int"
	b.fieldKernel(fmt.Sprint(direction, 1<<levels), parameters, func(f floatField) {
		legs, cursors := b.legs(b.param("v"), b.scaled("stride", laneShift), 1<<levels)
		tables := b.tablesOfNode(levels)
		// A pass with few legs takes several registers from each, to fill its bundles.
		run := min(max(2*b.together>>levels, 1), leaf/b.lanes)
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
func (f floatField) twiddlesAt(tables []scalar) [][]factors {
	twiddles := make([][]factors, len(tables))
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

// twiddleAt is factor i from a place in a kernel.Table.
func twiddleAt(table scalar, i int) factors {
	return factorAt(member(table, "Table_W").Offset(i*laneBytes), member(table, "Table_Q").Offset(i*laneBytes))
}

// level replaces each pair of legs (x, y) on one level by what butterflies returns.
// It passes as many pairs at a time as go together, the one with leg 0 first.
func (s floatPass) level(l int, butterflies func(x, y bundle, w factors) (bundle, bundle)) {
	distance, run := len(s.legs)>>(l+1), len(s.legs[0])
	var upper []int
	for leg := range s.legs {
		if leg&distance == 0 {
			upper = append(upper, leg)
		}
	}
	for some := range slices.Chunk(upper, s.together/run) {
		var x, y bundle
		var w factors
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

// split applies (x, y) → (x + wy, x - wy) on each level.
func (s floatPass) split() {
	for l := range s.twiddles {
		s.level(l, func(x, y bundle, w factors) (bundle, bundle) {
			t := s.times(y, w)
			return s.add(x, t), s.sub(x, t)
		})
	}
}

// forward reduces only leg 0.
func (b floatBackend) forward(levels int) {
	b.pass("Forward", levels, func(s floatPass) {
		s.reduce(s.legs[0])
		s.split()
	})
}

// inverse applies (x, y) → (x + y, (x - y)w) on each level. It reduces the sums of
// the last level, and the one difference that is made of eight unreduced inputs.
func (b floatBackend) inverse(levels int) {
	b.pass("Inverse", levels, func(s floatPass) {
		for l := levels - 1; l >= 0; l-- {
			s.level(l, func(x, y bundle, w factors) (bundle, bundle) {
				sum, difference := make(bundle, len(x)), make(bundle, len(x))
				for i := range x {
					difference[i], sum[i] = s.apply(subFloats, x[i], y[i]), s.apply(addFloats, x[i], y[i])
				}
				if levels-l == 3 && x[0] == s.legs[0][0] {
					s.reduce(difference[:len(s.legs[0])])
				}
				product := s.times(difference, w)
				if l == 0 {
					s.reduce(sum)
				}
				return sum, product
			})
		}
	})
}

// pairKernel writes a kernel over two arrays, of a multiple of unit lanes, and a factor.
// start runs once, and returns the body of the loop.
func (b floatBackend) pairKernel(name string, unit int, start func(f floatField, xs, ys mem, w factors) func(registers int)) {
	b.fieldKernel(name, "x, y *uint64, n int, w, q uint64", func(f floatField) {
		xs, ys := b.param("x"), b.param("y")
		b.overRuns(unit, []scalar{xs, ys}, start(f, at(xs, 0), at(ys, 0), f.hold(factorAt(paramAt("w"), paramAt("q")))))
	})
}

// cross applies (x, y) → (2x - wy, x - wy).
func (b floatBackend) cross() {
	b.pairKernel("Cross", groupLanes, func(f floatField, xs, ys mem, w factors) func(int) {
		return func(n int) {
			t := f.times(f.loadRun(ys, n), w)
			x := f.loadRun(xs, n)
			y := f.sub(x, t)
			f.storeRun(f.reduce(f.add(x, y)), xs)
			f.storeRun(f.reduce(y), ys)
		}
	})
}

// mean applies x → (x + wy)/2.
func (b floatBackend) mean() {
	b.pairKernel("Mean", groupLanes, func(f floatField, xs, ys mem, w factors) func(int) {
		half := f.hold(constantAt(f.member("half")))
		return func(n int) {
			f.storeRun(f.times(f.add(f.times(f.loadRun(ys, n), w), f.loadRun(xs, n)), half), xs)
		}
	})
}

// scale sets the factors at x to w times those at y. Both point into a kernel.Table.
func (b floatBackend) scale() {
	b.pairKernel("Scale", leaf, func(f floatField, xs, ys mem, w factors) func(int) {
		return func(n int) {
			product := f.reduce(f.times(f.loadRun(ys, n), w))
			f.storeRun(product, xs)
			f.storeRun(f.each(divFloats, product, bundle{f.p}), member(xs.Base, "Table_Q"))
		}
	})
}
