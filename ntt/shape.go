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
// The grid's height and columns are powers of two, but time and memory grow only with the
// rows that are computed.
//
// Splitting the top levels of the tree pairs lanes of the same column only, so those levels
// are done one strip of columns at a time, in cache (columns.go). Below them each row is a
// node of the tree, and is finished on its own (rows.go). Strips and rows are what threads
// share out.

const (
	// minLanes is the length of the shortest transform, whose halves are one group each.
	minLanes = 2 * kernel.Group
	// stripLanes is the size of one strip, over all its rows. So many lanes fit the second-level
	// cache with room to spare.
	stripLanes = 1 << 15
	// Beyond maxHeight rows, a strip would be too narrow to stream from memory.
	maxHeight = 512
	// A grid has rowsPerThread rows for each thread, or four in each half. Little time is then
	// lost while the last rows of a half are finished.
	rowsPerThread = 8
	// A product gets one thread for every lanesPerThread. So many lanes take about 100 µs, which
	// repays the start of a thread.
	lanesPerThread = 1 << 14
	// From thriftyLanes, half a grid is over 100 MB. Keeping it in the result's memory
	// then matters more than the 1 or 2% of time that this costs.
	thriftyLanes = 1 << 25
	// Every array ends in stagger unused lanes, so that the same lane of neighbouring arrays
	// falls in different sets of the cache.
	stagger = 5 * kernel.Leaf
)

// A shape is the dimensions of a job's grids, and the way in which it goes through them.
// A columnMethod chooses it.
type shape struct {
	height, columns    int
	rows               int // that are computed: at least half of the height
	stripWidth, strips int // the columns in a strip, and the strips in a grid
	stride             int // lanes from the start of one row to the next, with any padding
	spareLanes         int // that the columnMethod needs after the rows of an array
	workers            int // the most threads that share the job

	small        bool // one thread takes each grid whole, as a single strip
	loadsWhole   bool // both halves can be loaded at once, for little more than the cost of one
	loadIsCostly bool // cutting an operand a second time is worth some memory to avoid
	thrifty      bool // half of y's grid borrows the memory of the result
}

// lanesFor returns the length of the shortest transform that holds the coefficients.
func lanesFor(coefficients int) int { return max(1<<bits.Len(uint(coefficients-1)), minLanes) }

// heightForWorkers returns the height that gives each worker enough rows.
func (s *shape) heightForWorkers() int {
	return min(rowsPerThread<<bits.Len(uint(s.workers-1)), maxHeight)
}

// cutStrips sets the strips and the stride, once the height and the columns are known.
func (s *shape) cutStrips() {
	if s.small {
		s.stripWidth, s.strips, s.stride = s.columns, 1, s.columns
		return
	}
	s.stripWidth = min(over(stripLanes, s.height), s.columns)
	// Each thread should have two strips at least.
	for s.workers > 1 && s.stripWidth > kernel.Group && s.columns < 2*s.workers*s.stripWidth {
		s.stripWidth /= 2
	}
	// The padding after each row spreads the rows of a strip over the sets of the cache.
	s.strips, s.stride = over(s.columns, s.stripWidth), s.columns+kernel.Leaf
	if s.strips > 1 {
		s.stride += s.stripWidth
	}
}

func (s *shape) lanes() int { return s.height * s.columns }

// offset returns where a lane of the grid lies in an array that holds all its rows.
func (s *shape) offset(lane int) int { return over(lane, s.columns)*s.stride + lane&(s.columns-1) }

// arrayLanes returns the size of an array that holds the given rows.
func (s *shape) arrayLanes(rows int) int { return rows*s.stride + s.spareLanes + stagger }

// over returns a/b, where b is a power of two, without the cost of a division.
func over(a, b int) int { return a >> (bits.TrailingZeros(uint(b)) & 63) }
