package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
)

// plainColumns is the columnMethod that every back end has. It takes the truncated
// transform a step at a time, with a kernel call for each pair of rows.
//
// Most bands are needed whole or not at all. The few that are needed in part lie on one
// path down the tree, and take the special steps in this file. A large grid splits the
// whole bands down to single rows. A small grid leaves them to multiplyRows as they are,
// since its rows are too short to be worth a call each.
//
// The special steps need the rows that are not computed, for a moment. So every array ends
// in spare lanes, where each worker has room for one strip of all the rows.
type plainColumns struct{}

const (
	// Up to smallPlainLanes, both operands' grids for one prime fit the second-level cache.
	smallPlainLanes = 1 << 16
	// With minPlainHeight rows, the cost of a product grows in steps of at most 6%.
	minPlainHeight = 32
)

func (plainColumns) layOut(s *shape, coefficients int) {
	lanes := lanesFor(coefficients)
	s.small = s.workers == 1 && lanes <= smallPlainLanes
	s.height, s.loadsWhole = min(max(minPlainHeight, s.heightForWorkers()), lanes/kernel.Group), s.small
	s.columns = over(lanes, s.height)
	s.rows = max(over(coefficients+s.columns-1, s.columns), s.height/2+1)
	if s.rows >= s.height-max(s.height/16, 1) {
		s.rows = s.height // truncating so little costs more than it saves
	}
	if !s.small && s.rows%2 == 0 && s.workers <= 2 {
		// Fewer and longer rows stream from memory faster.
		s.height, s.rows, s.columns = s.height/2, s.rows/2, 2*s.columns
	}
	s.cutStrips()
	s.spareLanes = s.workers * s.height * s.stripWidth
	if s.small {
		// The one worker's room can overlap the grid, which leaves every row in its place.
		s.spareLanes -= s.rows * s.columns
	}
}

func (plainColumns) open(from *source, block *scratch.Block) { from.pad(block.Uint64s(tailLimbs)) }

// load does the first level as it reads. Where the operand has no row in the second half,
// that level would only copy, so the row is read straight to where it is wanted.
func (plainColumns) load(v *stripView, from *source) {
	s := plainStrip{v}
	root, half := band{0, s.height}, s.height/2
	reached := over(max(from.coefficients-s.column, 0)+s.columns-1, s.columns) // rows with any of the operand
	paired, filled := max(reached-half, 0), min(reached, half)
	s.read(from, 0, paired, 0)
	s.read(from, half, half+paired, 0)
	s.apply(splitRows, root, 0, paired)
	s.read(from, paired, filled, s.first)
	if s.small {
		s.apply(copyRows, root, paired, filled)
		s.splitHalves(root, filled, s.rows)
	} else {
		s.splitBand(band{s.first, half}, filled, s.end-s.first)
	}
}

func (plainColumns) nodesAt(s *shape, row int) (band, int) {
	switch {
	case !s.small:
		return band{row, 1}, 1
	case s.rows == s.height:
		return band{0, s.height / 2}, 2
	}
	// The whole bands follow the binary digits of the rows: 22 rows are 16, 4 and 2.
	return band{row, 1 << (bits.Len(uint(s.rows-row)) - 1)}, 1
}

func (plainColumns) join(v *stripView) {
	s, root := plainStrip{v}, band{0, v.height}
	s.clear(s.rows, s.height)
	if s.small && s.rows == s.height {
		s.apply(joinRows, root, 0, s.height/2)
	} else {
		s.joinBand(root, s.rows)
	}
}

// A plainStrip adds the steps of the truncated transform to a view.
type plainStrip struct{ *stripView }

// splitBand produces the first `need` rows of b's transform. b's rows from
// `filled` on count as zero, whatever they hold.
func (s plainStrip) splitBand(b band, filled, need int) {
	if need == b.size {
		s.clear(b.top+filled, b.top+b.size)
		if !s.small {
			s.splitWhole(b)
		}
		return
	}
	half := b.size / 2
	paired := max(filled-half, 0)
	s.apply(splitRows, b, 0, paired)
	if need > half {
		s.apply(copyRows, b, paired, min(filled, half))
	}
	s.splitHalves(b, min(filled, half), need)
}

func (s plainStrip) splitHalves(b band, filled, need int) {
	left, right := b.halves()
	s.splitBand(left, filled, min(need, left.size))
	if need > left.size {
		s.splitBand(right, filled, need-left.size)
	}
}

// joinBand takes b's first `known` rows as transformed and the others as
// coefficients, and turns the first into coefficients too. All coefficients are
// multiplied by b.size, as a whole inverse transform leaves them.
//
// Here is where its steps come from. Let x be a row of coefficients in b's first half, y its
// partner in the second, and w the band's twiddle. The halves have their own coefficients, l and
// r, which are multiplied by half of b.size, so l = (x + wy)/2 and r = (x - wy)/2. The kernel Mean
// gives l from x and y. The kernel Cross gives x = 2l - wy and r = l - wy from l and y.
func (s plainStrip) joinBand(b band, known int) {
	left, right := b.halves()
	switch half := left.size; {
	case known == 0:
	case known == b.size:
		if !s.small {
			s.joinWhole(b)
		}
	case known >= half:
		s.joinBand(left, half)
		s.apply(crossRows, b, known-half, half)
		s.joinBand(right, known-half)
		s.apply(joinRows, b, 0, known-half)
	default:
		s.apply(meanRows, b, known, half)
		s.joinBand(left, known)
		s.apply(crossRows, b, 0, known)
	}
}

// A rowOp combines rows x of a band's first half with rows y of its second.
type rowOp int

const (
	copyRows rowOp = iota
	splitRows
	joinRows
	crossRows
	meanRows
)

// apply does op on the pairs of rows numbered from `from` to `to` in b's halves.
func (s plainStrip) apply(op rowOp, b band, from, to int) {
	node := b.index()
	for row := b.top + from; row < b.top+to; {
		x, n := s.adjacent(row, b.top+to)
		xAt, yAt := s.rowStart(row), s.rowStart(row+b.size/2)
		y := s.array[yAt:][:len(x)]
		s.pass = kernel.Pass{Start: xAt, Levels: 1, Stride: yAt - xAt, Count: len(x), Nodes: 1}
		switch op {
		case copyRows:
			copy(y, x)
		case splitRows:
			s.kernels.Forward(s.array, &s.pass, s.forward.table, node)
		case joinRows:
			s.kernels.Inverse(s.array, &s.pass, s.inverse.table, node)
		case crossRows:
			s.kernels.Cross(x, y, s.forward.table.At(node))
		case meanRows:
			s.kernels.Mean(x, y, s.forward.table.At(node))
		}
		row += n
	}
}

// read loads the operand's rows from `row` to `end`, and stores them `down` rows lower.
func (s plainStrip) read(from *source, row, end, down int) {
	for row < end {
		lanes, n := s.adjacent(row+down, end+down)
		from.load(s.kernels, lanes, row*s.columns+s.column)
		row += n
	}
}

func (s plainStrip) clear(row, end int) {
	for row < end {
		lanes, n := s.adjacent(row, end)
		clear(lanes)
		row += n
	}
}

// adjacent returns the lanes of as many rows, from `row` to at most `end`, as lie end to end
// in memory, and the number of those rows.
func (s plainStrip) adjacent(row, end int) (lanes []uint64, rows int) {
	rows = 1
	if s.small {
		rows = end - row
	}
	return s.array[s.rowStart(row):][:rows*s.stripWidth], rows
}

// rowStart returns where a row of the strip starts in the array: in the grid if the row is in
// view, and otherwise in the worker's room among the spare lanes.
func (s plainStrip) rowStart(row int) int {
	if s.first <= row && row < s.end {
		return (row-s.first)*s.stride + s.column
	}
	room := len(s.array) - stagger - (s.worker+1)*s.height*s.stripWidth
	return room + row*s.stripWidth
}
