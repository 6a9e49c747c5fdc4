package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
)

// The coefficients of one operand modulo one prime are laid out as a grid, row
// after row. A place for one coefficient is called a lane.
//
//	            strip
//	           ├─────┤
//	         ┌ ┌─────┬─────┬─────┬─────┐ ┐
//	         │ │0 1 2 3 ...            │ │
//	   half  │ ├─────┼─────┼─────┼─────┤ │ rows that are
//	         │ │                       │ │ computed
//	         ├ ├─────┼─────┼─────┼─────┤ │
//	         │ │                       │ │
//	   half  │ ├─────┴─────┴─────┴─────┤ ┘
//	         │ ╎                       ╎   rows that the product does not reach
//	         └ └╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌╌┘
//
// A node near the top of the transform's tree is a band: some neighbouring rows, a
// power of two of them. The two largest bands are the halves. Splitting a band
// pairs lanes of the same column only, so the top of the tree can be done one strip
// of columns at a time, in cache (grid.go). Below that each row is a node, and is
// finished on its own (tree.go). Strips and rows are what threads share out.

const (
	// minLanes is the shortest transform: two rows of one group.
	minLanes = 2 * kernel.Group
	// Up to flatLanes, both operands' grids for one prime fit the second-level cache.
	flatLanes = 1 << 16
	// A fused grid passes over its rows so seldom that the third-level cache will do.
	fusedFlatLanes = 1 << 18
	// From paddedColumns, rows would be whole pages apart, and the sixteen lanes of a
	// column would overflow one set of the first-level cache.
	paddedColumns = 512
	// The stripLanes of one strip, over all its rows, fit the second-level cache with room to spare.
	stripLanes = 1 << 15
	// With minHeight rows, the cost of a product grows in steps of at most 6%.
	minHeight = 32
	// Beyond maxHeight rows, a strip would be too narrow to stream from memory.
	maxHeight = 512
	// rowsPerThread give each thread four rows of a half, so that little time is
	// lost while the last rows are finished.
	rowsPerThread = 8
	// lanesPerThread take about 100 µs, which repays the start of a thread.
	lanesPerThread = 1 << 14
	// From thriftyLanes, half a grid is over 100 MB. Keeping it in the result's memory
	// then matters more than the 1 or 2% of time that this costs.
	thriftyLanes = 1 << 25
	// stagger keeps neighbouring arrays from sharing cache sets.
	stagger = 5 * kernel.Leaf
)

// A shape is the dimensions of a grid. Its height and columns are powers of two,
// but time and memory grow only with the rows that are computed.
//
// A flat shape is a short one for one thread, with a single strip. A fused one is for
// kernels that hold a column in registers (fused.go). Without those, inverting the
// columns needs the missing rows for a moment. A flat shape then stores them, and any
// other has a spare strip for each worker.
type shape struct {
	height, rows, columns int
	strip, strips         int // lanes in a strip, and strips in a row
	stride                int // lanes from one row to the next
	workers               int
	flat, fused           bool
	thrifty               bool // half of y waits in the memory of the result
}

// lanesFor returns the length of the shortest transform that holds the coefficients.
func lanesFor(coefficients int) int { return max(1<<bits.Len(uint(coefficients-1)), minLanes) }

// newShape returns the shape for a product of the given number of coefficients.
func newShape(coefficients, threads int, fusable bool) shape {
	lanes := lanesFor(coefficients)
	s := shape{workers: max(min(threads, coefficients/lanesPerThread), 1), fused: fusable, thrifty: lanes >= thriftyLanes}
	s.flat = s.workers == 1 && (lanes <= flatLanes || s.fused && lanes <= fusedFlatLanes)
	if s.fused {
		s.chooseFusedRows(coefficients, lanes)
	} else {
		s.chooseRows(coefficients, lanes)
	}
	if s.flat {
		s.strip, s.strips, s.stride = s.columns, 1, s.columns
		if s.fused && s.columns >= paddedColumns {
			s.stride += kernel.Leaf
		}
		return s
	}
	s.strip = min(over(stripLanes, s.height), s.columns)
	// Each thread should have two strips at least.
	for s.workers > 1 && s.strip > kernel.Group && s.columns < 2*s.workers*s.strip {
		s.strip /= 2
	}
	// The padding spreads the rows of a strip over the cache's sets.
	s.strips, s.stride = over(s.columns, s.strip), s.columns+s.strip+kernel.Leaf
	if s.strips == 1 {
		s.stride -= s.strip
	}
	return s
}

// sharedHeight is the height that gives each worker enough rows.
func (s *shape) sharedHeight() int { return min(rowsPerThread<<bits.Len(uint(s.workers-1)), maxHeight) }

func (s *shape) chooseRows(coefficients, lanes int) {
	s.height = min(max(minHeight, s.sharedHeight()), lanes/kernel.Group)
	s.columns = over(lanes, s.height)
	s.rows = max(over(coefficients+s.columns-1, s.columns), s.height/2+1)
	if s.rows >= s.height-max(s.height/16, 1) {
		s.rows = s.height // truncating so little costs more than it saves
	}
	if !s.flat && s.rows%2 == 0 && s.workers <= 2 {
		// Fewer and longer rows stream from memory faster.
		s.height, s.rows, s.columns = s.height/2, s.rows/2, 2*s.columns
	}
}

// chooseFusedRows computes whole sixteenths of the grid, and whole groups.
func (s *shape) chooseFusedRows(coefficients, lanes int) {
	s.height = max(kernel.ColumnRows, s.sharedHeight())
	s.columns = over(lanes, s.height)
	unit := max(lanes/kernel.ColumnRows, kernel.Group)
	s.rows = over(max((coefficients+unit-1)&-unit, minLanes), s.columns)
	if s.flat && s.rows == s.height-1 && s.columns < paddedColumns {
		s.rows = s.height // inverting fifteen rows takes longer than a short row does
	}
}

func (s *shape) lanes() int { return s.height * s.columns }

// offset returns where a lane of the grid lies in an array that holds all its rows.
func (s *shape) offset(lane int) int { return over(lane, s.columns)*s.stride + lane&(s.columns-1) }

// arrayLanes is the size of an array that holds the given rows, and the spare
// strips.
func (s *shape) arrayLanes(rows int) int {
	switch {
	case s.fused:
		return rows*s.stride + stagger
	case s.flat:
		return s.lanes() + stagger
	}
	return rows*s.stride + s.workers*s.height*s.strip + stagger
}

// A band is `size` rows from `top`.
type band struct{ top, size int }

// index returns the band's number among the nodes of its level.
func (b band) index() int { return over(b.top, b.size) }

func (b band) halves() (band, band) {
	return band{b.top, b.size / 2}, band{b.top + b.size/2, b.size / 2}
}

// over returns a/b, where b is a power of two, without the cost of a division.
func over(a, b int) int { return a >> (bits.TrailingZeros(uint(b)) & 63) }
