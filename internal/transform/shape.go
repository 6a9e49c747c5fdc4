package transform

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
)

const (
	// minLanes is the shortest transform: two rows of one group.
	minLanes = 2 * kernel.Group
	// Up to flatLanes, the arrays of one prime fit the second-level cache.
	flatLanes = 1 << 15
	// stripLanes columns of every row fit it too, and are a page of each row.
	stripLanes = 512
	// A thread is worth starting for every lanesPerThread lanes.
	lanesPerThread = 1 << 14
)

// A shape lays out a transform of height·columns lanes, both powers of two, of
// which the first rows·columns are computed. A power of two is thus only a
// special case: time and memory grow with the rows.
//
// A flat shape is one contiguous array. Any other is worked on a strip of
// columns at a time, and stores no more than its rows: what the truncated
// transform needs of the others lives in a spare strip for each worker.
type shape struct {
	height, rows, columns int
	strip                 int // lanes in a strip
	stride                int // lanes from one row to the next
	workers               int
}

// newShape returns the shape for a product of the given number of coefficients.
func newShape(coefficients, threads int) shape {
	lanes := max(1<<bits.Len(uint(coefficients-1)), minLanes)
	s := shape{workers: max(min(threads, coefficients/lanesPerThread), 1)}
	if lanes <= flatLanes && s.workers == 1 {
		s.height = min(32, lanes/kernel.Group)
		s.columns = lanes / s.height
		s.strip, s.stride = s.columns, s.columns
	} else {
		// Keep rows long enough for several strips, and many more than the workers.
		s.height = min(max(lanes>>12, 16), 64<<min(bits.Len(uint(s.workers/16)), 3))
		s.columns = lanes / s.height
		s.strip = stripLanes
		for s.workers > 1 && s.strip > kernel.Group && s.columns < 8*s.workers*s.strip {
			s.strip /= 2
		}
		// The padding spreads the rows of a strip over the cache's sets.
		s.stride = s.columns + s.strip + kernel.Leaf
	}
	s.rows = max(ceilDiv(coefficients, s.columns), s.height/2+1)
	return s
}

func (s *shape) flat() bool { return s.stride == s.columns }

func (s *shape) lanes() int { return s.height * s.columns }

func (s *shape) strips() int { return s.columns / s.strip }

func (s *shape) spareLanes() int { return (s.height - s.rows) * s.strip }

// arrayLanes is the size of the array for one operand and prime. It is not a
// multiple of a page, so that neighbouring arrays do not share cache sets.
func (s *shape) arrayLanes() int {
	return s.rows*s.stride + s.workers*s.spareLanes() + 5*kernel.Leaf
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
