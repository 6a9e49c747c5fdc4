package kernel

import (
	"unsafe"

	"github.com/bigmul/bigmul/internal/limb"
)

// The float back ends lack the registers to hold a column of sixteen rows beside the
// temporaries of their products. So they work on a Tile, which stays in the first-level cache,
// and take its rows four at a time: two levels across the grid's four quarters, and two levels
// within each quarter. Each row of the grid is still read or written just once.
//
// Across the quarters, the twiddles are 1, 1 and i = T(1), a square root of -1. So those two
// levels take one product where an ordinary pass takes four.
//
// The bounds below use P, U, reduce and times from float.go.

// quarterRows is the height of a quarter of the grid.
const quarterRows = ColumnRows / 4

// tilesPerCall is the most tiles that one call of a kernel takes. Together they have MaxCall
// lanes.
const tilesPerCall = MaxCall / (ColumnRows * Group)

func (f *floatField) columns() ColumnField { return f }

func (f *floatField) Tiled() bool { return true }

// LoadColumns reduces nothing across the quarters. Load gives at most p/2 + 2^19 + 2^48 <
// 0.76P, so the first level gives less than 1.52P and the second less than 3.04P. The other
// two levels are Forward's, whose multiplicands are then below 3.04P + 5p/8 < 4P.
func (f *floatField) LoadColumns(v []uint64, c Columns, limbs []uint64, from Source, t *Table, tile *Tile) {
	tile.locateRows(v, &c)
	upper, lower := 1-c.First/(ColumnRows/2), (c.End-1)/(ColumnRows/2)
	cached, uncached := limb.CeilDiv(c.End-c.First, quarterRows), 0 // the quarters to store in each way
	if c.PastCache && f.kernels.storesPastCache && uintptr(unsafe.Pointer(&v[c.Start]))%(Leaf*laneBytes) == 0 {
		cached, uncached = 0, cached
	}
	layout := &floatLayouts()[from.Width-MinWidth]
	pitch := from.Pitch / Group // in groups
	height, load := ColumnRows, f.kernels.loadColumns[1]
	if (from.First/Group+height/2*pitch)*from.Width >= len(limbs) { // the first level only copies
		height, load = height/2, f.kernels.loadColumns[0]
	}
	for done := 0; done < c.Count/Group; {
		group := from.First/Group + done
		rows, tiles := f.fillLastRows(tile, height, limbs, from.Width, group, pitch)
		tiles = min(tiles, c.Count/Group-done)
		start := &limbs[min(group*from.Width, len(limbs)-1)] // is not read if rows is 0
		load(&v[c.Start+done*Group], tiles, tile, start, rows, pitch*from.Width*laneBytes, layout,
			upper, lower, cached, uncached, t, c.First/quarterRows, f)
		done += tiles
	}
}

// fillLastRows looks after the end of an operand, for the tile whose first row is the given
// group, and whose rows lie pitch groups apart. It returns how many rows the kernel can read in
// place, and fills in the others itself. It also returns for how many tiles all that holds.
func (f *floatField) fillLastRows(tile *Tile, height int, limbs []uint64, width, group, pitch int) (rows, tiles int) {
	inPlace := max(len(limbs)-Overread, 0) / width // the groups that Load can take from limbs
	tiles = tilesPerCall
	for ; rows < height && group < inPlace; rows, group = rows+1, group+pitch {
		tiles = min(tiles, inPlace-group)
	}
	row := rows
	for ; row < height && group*width < len(limbs); row, group = row+1, group+pitch {
		clear(tile.limbs[copy(tile.limbs[:], limbs[group*width:]):])
		f.Load(tile.coefficients[row*Group:][:Group], tile.limbs[:], width)
		tiles = 1
	}
	clear(tile.coefficients[row*Group : height*Group])
	return rows, tiles
}

// JoinColumns first joins each quarter that the grid has whole, as Inverse does, but down to
// a size of U. Row c of the quarters then holds v0, v1, v2 and v3. These are 4 times the values
// at 1, -1, i and -i of a cubic, whose coefficients are the results' rows c, c+4, c+8 and c+12.
// With S = v0 + v1 and D = v0 - v1, those four rows are
//
//	from four quarters:   S + (v2 + v3),  D + (v2 - v3)/i,  S - (v2 + v3),  D - (v2 - v3)/i
//	from three quarters:  S + (v2 + v3),  2D,  S - (v2 + v3),  where v3 = v2 - iD
//	from two quarters:    2S,  2D,  and then v2 = (S + iD)/2
//
// because the rows that the grid lacks are zero. No multiplicand exceeds 3U, so each product is at
// most U. A v that is found in this way is at most 2U, and a result at most 5U: in the joined range.
//
// If the grid ends within a quarter, that quarter has the values y0, ... in its first rows. For
// its other rows, the formulas above give the v of this quarter, which we now call g. Let w be
// the quarter's twiddle, and s and s' its children's. The missing g are
//
//	from one row:     g0 = 4y0 - s·g1 - w·(g2 + s·g3)
//	from two rows:    g0 = 2l0 - w·g2,  g1 = l1 + r1
//	from three rows:  g0 = l0 + r0,     g1 = l1 + r1,  g2 = (l0 - r0)/w
//
// where l0 = y0 + y1, l1 = (y0 - y1)/s, r1 = l1 - w·g3 and r0 = 2y2 - s'·r1. Each y is at most
// 2U. So no sum exceeds 10U < 8P, and all are exact. The difference l0 - r0 is reduced first, and no
// other multiplicand exceeds 4U. Each g that is no product is reduced, so all are at most U. The
// first rows of the quarters can then be joined with one more quarter known.
func (f *floatField) JoinColumns(v []uint64, c Columns, forward, inverse *Table, tile *Tile) {
	tile.locateRows(v, &c)
	for done := 0; done < c.Count/Group; done += tilesPerCall {
		tiles := min(tilesPerCall, c.Count/Group-done)
		f.kernels.joinColumns[c.End](&v[c.Start+done*Group], tiles, tile, forward, inverse, f)
	}
}

// locateRows sets the tile's rowOffsets. It panics unless all of c lies within v.
func (t *Tile) locateRows(v []uint64, c *Columns) {
	c.first(v)
	for i := range t.rowOffsets {
		t.rowOffsets[i] = uint64(min(i, c.End-c.First-1) * c.Stride * laneBytes)
	}
}
