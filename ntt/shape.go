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
//	         │ │  0 1 2 3 ...          │ │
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
	// The stripLanes of one strip, over all its rows, fit it with room to spare.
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
	// stagger keeps neighbouring arrays from sharing cache sets.
	stagger = 5 * kernel.Leaf
)

// A shape is the dimensions of a grid. Its height and columns are powers of two,
// but time and memory grow only with the rows that are computed.
//
// A flat shape is a short one for one thread: a single strip, contiguous in memory.
// Any other stores only the rows that are computed. Inverting the columns needs the
// other rows for a moment, and those then lie in a spare strip of the worker's.
type shape struct {
	height, rows, columns int
	strip, strips         int // lanes in a strip, and strips in a row
	stride                int // lanes from one row to the next
	workers               int
}

// lanesFor returns the length of the shortest transform that holds the coefficients.
func lanesFor(coefficients int) int { return max(1<<bits.Len(uint(coefficients-1)), minLanes) }

// newShape returns the shape for a product of the given number of coefficients.
func newShape(coefficients, threads int) shape {
	lanes := lanesFor(coefficients)
	s := shape{workers: max(min(threads, coefficients/lanesPerThread), 1)}
	s.height = min(max(minHeight, rowsPerThread<<bits.Len(uint(s.workers-1))), maxHeight, lanes/kernel.Group)
	s.columns = over(lanes, s.height)
	s.rows = max(over(coefficients+s.columns-1, s.columns), s.height/2+1)
	if s.rows >= s.height-max(s.height/16, 1) {
		s.rows = s.height // truncating so little costs more than it saves
	}
	if lanes <= flatLanes && s.workers == 1 {
		s.strip, s.strips, s.stride = s.columns, 1, s.columns
		return s
	}
	if s.rows%2 == 0 && s.workers <= 2 {
		// Fewer and longer rows stream from memory faster.
		s.height, s.rows, s.columns = s.height/2, s.rows/2, 2*s.columns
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

func (s *shape) flat() bool { return s.stride == s.columns }

func (s *shape) lanes() int { return s.height * s.columns }

// arrayLanes is the size of an array that holds the given rows, and the spare
// strips.
func (s *shape) arrayLanes(rows int) int {
	if s.flat() {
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
