package crt

import "github.com/bigmul/bigmul/internal/kernel"

// A residueSink reduces a window of a product's coefficients modulo some m.
type residueSink struct {
	combiner kernel.Combiner
	mixer    *kernel.Mixer
	weights  *kernel.Weights
	z        []uint64
	first    int
}

func (r *recombiner) Residues(z []uint64, first int, w *kernel.Weights, from kernel.Supply) kernel.Sink {
	return &residueSink{r.Combiner, &r.mixers[from.Levels], w, z, first}
}

func (s *residueSink) Window() (from, to int) { return s.first, s.first + len(s.z) }

func (s *residueSink) Idle() []uint64 { return s.z }

func (s *residueSink) Put(lanes kernel.Digits, first int) {
	s.combiner.Garner(lanes, s.mixer)
	s.combiner.Reduce(lanes, s.weights)
	copy(s.z[max(first-s.first, 0):], lanes[0][max(s.first-first, 0):])
}

// Each coefficient stands alone, so there is nothing to finish or to release.

func (*residueSink) Finish()  {}
func (*residueSink) Release() {}
