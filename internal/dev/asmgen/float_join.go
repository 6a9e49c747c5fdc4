package main

import "fmt"

// joinColumns is the loop of floatField.JoinColumns for a grid of the given rows. That function
// explains the formulas, in the same letters.
func (b floatBackend) joinColumns(rows int) {
	whole, rest := rows/quarterRows, rows%quarterRows
	b.withWideRounder().tileKernel(fmt.Sprint("Join", rows), "forward, inverse *Table", func(k tileKernel) {
		k.eachTile(func() {
			k.joinWholeQuarters(whole)
			k.joinAcross(rest, quarterRows, whole, rest > 0)
			if rest > 0 {
				k.joinLastQuarter(whole, rest)
				k.joinAcross(0, rest, whole+1, false)
			}
		})
	})
}

// joinWholeQuarters reads the first n quarters from the grid, and joins each into the tile.
func (k tileKernel) joinWholeQuarters(n int) {
	const levels = 2
	offsets, to, run := k.param("tile"), k.param("tile"), k.runFor(levels)
	tables := []scalar{k.param("inverse"), k.param("inverse")}
	k.repeat(n, func() {
		rows := k.gridRows(offsets, 0, quarterRows, 1)
		s := floatPass{k.floatField, make([]bundle, quarterRows), k.twiddlesAt(tables)}
		k.along(groupLanes, run, append(rows, to), func() {
			for i, row := range rows {
				s.legs[i] = k.loadRun(at(row, 0), run)
			}
			k.fetchNextTile(rows, run)
			s.join(reducedSize)
			for i, leg := range s.legs {
				k.storeRun(leg, inTile(to, "quarters", i))
			}
		})
		k.advance(imm((quarterRows-1)*tileRowBytes), to)
		k.advance(imm(quarterRows*laneBytes), offsets)
		k.nextNode(tables)
	})
}

// joinAcross joins row c of each of the first `known` quarters, for c from first to end, and
// writes the grid. If asked to, it also finds row c of the next quarter, and puts it in the tile.
func (k tileKernel) joinAcross(first, end, known int, findNext bool) {
	offsets, tile := k.param("tile"), k.param("tile")
	row := func(quarter int) mem { return inTile(tile, "quarters", quarter*quarterRows+first) }
	v := func(quarter int) bundle { return k.loadRun(row(quarter), k.together) }
	table := "forward"
	if known == 4 { // that case divides by i, and the others multiply
		table = "inverse"
	}
	i := twiddleAt(k.param(table), 1)
	k.repeat(end-first, func() {
		rows := k.gridRows(offsets, first, known, quarterRows)
		put := func(quarter int, x bundle) { k.storeRun(x, at(rows[quarter], 0)) }
		k.along(groupLanes, k.together, append(rows, tile), func() {
			sum, difference := k.sumAndDifference(v(0), v(1))
			var next bundle
			switch known {
			case 2:
				put(0, k.add(sum, sum))
				put(1, k.add(difference, difference))
				if findNext {
					next = k.times(k.add(sum, k.times(difference, i)), constantAt(k.member("half")))
				}
			case 3:
				put(1, k.add(difference, difference))
				product, v2 := k.times(difference, i), v(2)
				next = k.sub(v2, product)
				lower := k.add(v2, next)
				put(0, k.add(sum, lower))
				put(2, k.sub(sum, lower))
			case 4:
				lower, product := k.sumAndDifference(v(2), v(3))
				put(0, k.add(sum, lower))
				put(2, k.sub(sum, lower))
				product = k.times(product, i)
				put(1, k.add(difference, product))
				put(3, k.sub(difference, product))
			}
			if findNext {
				k.storeRun(next, row(known))
			}
		})
		k.advance(imm(laneBytes), offsets)
	})
}

// joinLastQuarter reads the first `known` rows of a quarter from the grid, finds the other rows
// in the tile as coefficients, and puts the first rows' coefficients beside those.
func (k tileKernel) joinLastQuarter(quarter, known int) {
	tile, forward, inverse := k.param("tile"), k.param("forward"), k.param("inverse")
	rows := k.gridRows(tile, quarter*quarterRows, known, 1)
	w, s := twiddleAt(forward, quarter), twiddleAt(forward, 2*quarter)
	y := func(row int) bundle { return k.loadRun(at(rows[row], 0), k.together) }
	g := func(row int) bundle { return k.loadRun(inTile(tile, "quarters", quarter*quarterRows+row), k.together) }
	put := func(row int, x bundle) { k.storeRun(x, inTile(tile, "quarters", quarter*quarterRows+row)) }
	twice := func(x bundle) bundle { return k.add(x, x) }
	k.along(groupLanes, k.together, append(rows, tile), func() {
		k.fetchNextTile(rows, k.together)
		if known == 1 {
			upper := k.times(k.add(k.times(g(3), s), g(2)), w)
			put(0, k.reduce(k.sub(k.sub(twice(twice(y(0))), k.times(g(1), s)), upper)))
			return
		}
		l0, l1 := k.sumAndDifference(y(0), y(1))
		l1 = k.times(l1, twiddleAt(inverse, 2*quarter))
		r1 := k.sub(l1, k.times(g(3), w))
		put(1, k.reduce(k.add(l1, r1)))
		if known == 2 {
			put(0, k.reduce(k.sub(twice(l0), k.times(g(2), w))))
			return
		}
		product := k.times(r1, twiddleAt(forward, 2*quarter+1))
		sum, difference := k.sumAndDifference(l0, k.sub(twice(y(2)), product))
		put(0, k.reduce(sum))
		put(2, k.times(k.reduce(difference), twiddleAt(inverse, quarter)))
	})
}

func (b floatBackend) sumAndDifference(x, y bundle) (sum, difference bundle) {
	return b.add(x, y), b.sub(x, y)
}
