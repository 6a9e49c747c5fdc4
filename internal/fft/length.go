package fft

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
)

// A Transform is the FFT on one back end. It is safe for concurrent use.
type Transform struct{ lengths []*length } // ascending

var transforms [cpu.Count]struct {
	once sync.Once
	*Transform
}

// For returns the Transform of a back end that this CPU supports.
func For(backend cpu.Backend) *Transform {
	t := &transforms[backend]
	t.once.Do(func() {
		if backend == cpu.Portable {
			t.Transform = newPortableTransform()
		} else {
			t.Transform = newVectorTransform(backend)
		}
	})
	return t.Transform
}

func newPortableTransform() *Transform { return newTransform(portable{leaf: 2}, 2, false, inGo) }

// lastPower is the greatest power of two among the lengths. Even the narrowest digits would fail
// the bound at the next.
const lastPower = 1 << 19

// newTransform lists the lengths of 1, 3 and 5 times a power of two, as far as the tables go.
func newTransform(k kernels, leaf int, hasRadix8 bool, a arithmetic) *Transform {
	t := new(Transform)
	var last *length
	for power := 2 * packUnit; power <= lastPower; power *= 2 {
		for _, points := range [...]int{power, power / 4 * 5, power / 2 * 3} {
			levels := levelsOf(points, leaf, hasRadix8)
			if points%packUnit != 0 || levels[len(levels)-1].depth > maxDepth {
				continue
			}
			l := &length{points: points, leaf: leaf, kernels: k, levels: levels, normLimit: a.normLimit(levels, leaf), shorter: last}
			l.filledPlan = l.widest(func(p Plan) bool { return p.suits(p.Limbs(), p.Limbs(), Typical) })
			t.lengths, last = append(t.lengths, l), l
		}
	}
	return t
}

// A length is one size of transform. Its polynomials are complex ones modulo t^points - i^r,
// where r is the odd factor of points.
type length struct {
	points, leaf int
	kernels      kernels
	levels       []level // from the root down
	normLimit    uint64  // the greatest ‖x‖·‖y‖ at which a product is proved exact
	filledPlan   Plan    // for wrapped products
	shorter      *length // the one before, or nil

	// The levels' tables and the halves are made on first use.
	ready  sync.Once
	halves [2]half
}

// levelsOf puts an odd radix first. The others are 4, but for a 2 or an 8 in second place if
// a halving is left over. The last is always 4.
func levelsOf(points, leaf int, hasRadix8 bool) (levels []level) {
	stride := points & -points
	if stride < points {
		levels = append(levels, level{radix: points / stride, stride: stride})
	}
	halvings := bits.TrailingZeros(uint(stride / leaf))
	for depth := 0; depth < halvings; {
		step := 2
		if len(levels) == 1 && halvings%2 == 1 {
			step = 1
			if hasRadix8 && depth+3 < halvings {
				step = 3
			}
		}
		stride >>= step
		levels = append(levels, level{radix: 1 << step, stride: stride, depth: depth})
		depth += step
	}
	return levels
}

func (l *length) makeTables() {
	for i := range l.levels {
		switch level := &l.levels[i]; level.radix {
		case 3, 5:
			level.odd = newOddLevel(level.radix, level.stride, l.leaf)
		case 8:
			level.nodes, level.children = nodesAt(level.depth), nodesAt(level.depth+1)
		default:
			level.nodes = nodesAt(level.depth)
		}
	}
	// math/big divides in integers, so the thread's rounding mode plays no part.
	scale, _ := big.NewRat(int64(l.leaf), int64(l.points)).Float64()
	l.halves = [2]half{{false, scale}, {true, scale}}
	if l.levels[0].radix == 3 { // Here t^points is i³, which is -i.
		l.halves[1].scale = -scale
	}
}
