package main

import (
	"fmt"
	"slices"
)

// The kernels here and in float_join.go do the first four levels on a kernel.Tile, two levels
// at a time. internal/kernel/float_columns.go explains the method and proves the bounds.

const (
	quarterRows  = columnRows / 4
	tileRowBytes = groupLanes * laneBytes
	// A tile's work lasts longer than a line takes to come from memory, so it is enough to ask
	// for the lines of the next tile.
	tileAhead = tileRowBytes
)

// A tileKernel holds what the steps of a kernel on tiles share.
type tileKernel struct {
	floatField
	grid scalar // the first row, at the tile's first column
}

// tileKernel writes a kernel whose body will call eachTile.
func (b floatBackend) tileKernel(name, parameters string, body func(k tileKernel)) {
	b.fieldKernel(name, "v *uint64, tiles int, tile *Tile, "+parameters, func(f floatField) { body(tileKernel{f, b.param("v")}) })
}

// eachTile runs body for each tile, from left to right.
func (k tileKernel) eachTile(body func()) {
	k.countDown(k.param("tiles"), 1, func() {
		body()
		k.advance(imm(tileRowBytes), k.grid)
	})
}

// inTile returns a row of one of the two arrays of the tile at cursor.
func inTile(cursor scalar, array string, row int) mem {
	return member(cursor, "Tile_"+array).Offset(row * tileRowBytes)
}

// gridRows returns the addresses in the grid of n rows that lie `apart` rows apart, from row
// `first` on. cursor points to the tile. A loop can add a lane to it, to move on by one row.
func (k tileKernel) gridRows(cursor scalar, first, n, apart int) []scalar {
	rows := make([]scalar, n)
	for i := range rows {
		rows[i] = k.word(member(cursor, "Tile_rowOffsets").Offset((first + i*apart) * laneBytes))
		k.advance(k.grid, rows[i])
	}
	return rows
}

// along runs body on the given lanes, `run` registers at a time, and advances the cursors past them.
func (k tileKernel) along(lanes, run int, cursors []scalar, body func()) {
	k.repeat(lanes/(run*k.lanes), func() {
		body()
		k.advance(imm(run*k.vectorBytes()), cursors...)
	})
}

// fetchNextTile asks for the next tile's share of some rows of the grid, `run` registers of each.
func (k tileKernel) fetchNextTile(rows []scalar, run int) {
	for _, row := range rows {
		for offset := 0; offset < run*k.vectorBytes(); offset += leafBytes {
			k.fetchAhead(at(row, tileAhead+offset))
		}
	}
}

// loadColumns is the loop of floatField.LoadColumns, for an operand of up to the given height.
// It reads `rows` rows of the operand, pitch bytes apart, and finds the others in the tile. upper
// and lower say which halves are wanted, and the quarters to store start at the given node. Their
// number is in one of cached and uncached, which says how to store them, and the other is 0.
func (b floatBackend) loadColumns(height int) {
	const parameters = "limbs *uint64, rows, pitch int, l *floatLayout, upper, lower, cached, uncached int, t *Table, node int"
	b.tileKernel(fmt.Sprint("LoadColumns", height), parameters, func(k tileKernel) {
		limbs := b.param("limbs")
		k.eachTile(func() {
			k.readRows(limbs)
			k.splitIntoQuarters(height)
			k.unlessZero(k.param("cached"), func() { k.splitQuarters(k.param("cached"), true) })
			if k.pastCache != nil {
				k.unlessZero(k.param("uncached"), func() { k.splitQuarters(k.param("uncached"), false) })
			}
		})
		if k.pastCache != nil {
			k.unlessZero(k.param("uncached"), k.pastCache.endUncached)
		}
	})
}

// readRows fills the tile's first rows from the operand, and moves limbs on to the next tile.
func (k tileKernel) readRows(limbs scalar) {
	rows := k.param("rows")
	k.unlessZero(rows, func() {
		to, row, from := k.param("tile"), k.word(limbs), k.word(limbs)
		loadLeaf := k.leafLoader(from)
		k.countDown(rows, 1, func() {
			k.along(groupLanes, leaf/k.lanes, []scalar{to}, func() { k.storeRun(loadLeaf(), inTile(to, "coefficients", 0)) })
			k.advance(k.param("pitch"), row)
			k.move(row, from)
		})
	})
	groupBytes := k.word(member(k.param("l"), "floatLayout_width"))
	k.shiftLeft(groupBytes, laneShift)
	k.advance(groupBytes, limbs)
}

// splitIntoQuarters does the first two levels, whose twiddles are 1, 1 and T(1).
func (k tileKernel) splitIntoQuarters(height int) {
	for half, wanted := range []string{"upper", "lower"} {
		k.unlessZero(k.param(wanted), func() {
			tile := k.param("tile")
			// firstLevel returns quarter q of this half.
			firstLevel := func(q int) bundle {
				x := k.loadRun(inTile(tile, "coefficients", q*quarterRows), k.together)
				if height == halfRows {
					return x
				}
				y := k.loadRun(inTile(tile, "coefficients", halfRows+q*quarterRows), k.together)
				return k.each([]operation{addFloats, subFloats}[half], x, y)
			}
			var w multipliers
			if half == 1 {
				w = k.hold(twiddleAt(k.param("t"), 1))
			}
			k.along(quarterRows*groupLanes, k.together, []scalar{tile}, func() {
				y := firstLevel(1)
				if half == 1 {
					y = k.times(y, w)
				}
				x := firstLevel(0)
				k.storeRun(k.add(x, y), inTile(tile, "quarters", half*halfRows))
				k.storeRun(k.sub(x, y), inTile(tile, "quarters", half*halfRows+quarterRows))
			})
		})
	}
}

// splitQuarters does the other two levels, and writes the grid. If the grid ends within a quarter,
// the rows past its end have the address of its last row. The rows are stored from the bottom up, so
// that the last row overwrites those.
func (k tileKernel) splitQuarters(quarters scalar, cached bool) {
	const levels, quarterShift = 2, 11 // a quarter of a tile has 2^quarterShift bytes
	offsets, from, tables := k.param("tile"), k.scaled("node", quarterShift), k.tablesOfNode(levels)
	k.advance(offsets, from)
	run := k.runFor(levels)
	k.countDown(quarters, 1, func() {
		rows := k.gridRows(offsets, 0, quarterRows, 1)
		s := floatPass{k.floatField, make([]bundle, quarterRows), k.twiddlesAt(tables)}
		legs, ahead := make([]mem, quarterRows), k.word(from)
		early := func() bundle {
			for i := range legs {
				legs[i] = inTile(ahead, "quarters", i)
			}
			products := k.firstProducts(legs, run, s.twiddles[0][0])
			k.advance(imm(run*k.vectorBytes()), ahead)
			return products
		}
		k.inTwoStages(groupLanes/(run*k.lanes), early, func(products bundle) {
			for i := range legs {
				legs[i] = inTile(from, "quarters", i)
			}
			store := k.store
			if cached {
				k.fetchNextTile(rows, run)
			} else {
				store = k.pastCache.storeUncached
			}
			s.splitAfter(legs, products)
			for i, row := range slices.Backward(rows) {
				for r, v := range s.legs[i] {
					store(v, at(row, r*k.vectorBytes()))
				}
			}
			k.advance(imm(run*k.vectorBytes()), append(rows, from)...)
		})
		k.advance(imm((quarterRows-1)*tileRowBytes), from)
		k.advance(imm(quarterRows*laneBytes), offsets)
		k.nextNode(tables)
	})
}
