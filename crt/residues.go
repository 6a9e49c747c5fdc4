package crt

import (
	"sync"

	"github.com/bigmul/bigmul/internal/kernel"
)

// A residueSink reduces a window of a product's coefficients modulo some m.
type residueSink struct {
	combiner kernel.Combiner
	mixer    *kernel.Mixer
	weights  *kernel.Weights
	z        []uint64
	first    int
}

// residueSinks are pooled so that a short product makes no garbage.
var residueSinks = sync.Pool{New: func() any { return new(residueSink) }}

func (r *recombiner) Residues(z []uint64, first int, w *kernel.Weights, from kernel.Supply) kernel.Sink {
	s := residueSinks.Get().(*residueSink)
	s.combiner, s.mixer, s.weights, s.z, s.first = r.Combiner, &r.mixers[from.Levels], w, z, first
	return s
}

func (s *residueSink) Window() (from, to int) { return s.first, s.first + len(s.z) }

func (s *residueSink) Idle() []uint64 { return s.z }

func (s *residueSink) Put(lanes kernel.PerPrime, first int) {
	s.combiner.Garner(lanes, s.mixer)
	s.combiner.Reduce(lanes, s.weights)
	copy(s.z[max(first-s.first, 0):], lanes[0][max(s.first-first, 0):])
}

// Finish has nothing to do, since each coefficient stands alone.
func (*residueSink) Finish() {}

func (s *residueSink) Release() {
	*s = residueSink{}
	residueSinks.Put(s)
}
