package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
)

const (
	// minLanes is the shortest transform: two rows of one group.
	minLanes = 2 * kernel.Group
	// Up to flatLanes, the arrays of one prime fit the second-level cache.
	flatLanes = 1 << 16
	// The stripLanes of one strip, over all its rows, fit it too.
	stripLanes = 1 << 15
	maxHeight  = 256
	// A thread is worth starting for every lanesPerThread lanes.
	lanesPerThread = 1 << 14
	// stagger keeps neighbouring arrays from sharing cache sets.
	stagger = 5 * kernel.Leaf
)

// A shape lays out a transform of height·columns lanes, both powers of two, of
// which the first rows·columns are computed. A power of two is thus only a
// special case: time and memory grow with the rows.
//
// A flat shape is one contiguous array. Any other is worked on a half at a time
// and a strip of columns at a time. It stores no more than its rows: what the
// truncated transform needs of the others lives in a spare strip for each worker.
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
	// 32 rows make the steps in cost small. Many workers need more to share.
	s.height = min(max(32, 4<<bits.Len(uint(s.workers-1))), maxHeight, lanes/kernel.Group)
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

// A band is a node of the transform: `size` rows from `top`.
type band struct{ top, size int }

func (b band) index() int { return over(b.top, b.size) }

func (b band) halves() (band, band) {
	return band{b.top, b.size / 2}, band{b.top + b.size/2, b.size / 2}
}

// over divides by a power of two.
func over(a, b int) int { return a >> (bits.TrailingZeros(uint(b)) & 63) }
