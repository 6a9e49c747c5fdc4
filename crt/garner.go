package crt

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// Garner's method writes a number below p0·p1·p2 in mixed radix,
//
//	c = d0 + d1·p0 + d2·p0·p1,  with each digit below its prime,
//
// and finds the digits in turn. Modulo p0, only d0 is left. Modulo p1 the last
// term vanishes, so d1 = (c - d0)/p0, and likewise d2 = (c - d0 - d1·p0)/(p0·p1)
// modulo p2. Each digit is thus a sum of constant multiples of one residue and
// of the earlier digits, and the constants form a triangle: a kernel.Mixer.

// garnerRow returns the constants for the digit of the last of some distinct
// primes: first those of the earlier digits, and then that of the residue.
func garnerRow(primes []uint64) []uint64 {
	last := len(primes) - 1
	p := field.NewModulus(primes[last])
	row := make([]uint64, len(primes))
	place := uint64(1)
	for i, earlier := range primes[:last] {
		row[i], place = p.Neg(place), p.Mul(place, earlier)
	}
	row[last] = 1
	inverse, _ := p.Inverse(place)
	for i := range row {
		row[i] = p.Mul(row[i], inverse)
	}
	return row
}

// A recombiner is Garner's method on the kernels of one back end.
type recombiner struct {
	kernel.Combiner
	// mixers[l] is for lanes that have been through an inverse transform of l levels. Those levels
	// have multiplied the lanes by 2^l, and the kernel for the leaves may have divided them by a
	// constant. The mixer's constants undo both, which saves a pass over the coefficients.
	mixers [kernel.MaxLevels + 1]kernel.Mixer
}

// Recombiner returns Garner's method for the lanes that products leave in the
// given fields, whose moduli are the given primes.
func (engine) Recombiner(backend cpu.Backend, fields []kernel.Field, primes []uint64) kernel.Recombiner {
	return newRecombiner(backend, fields, primes, kernel.Field.LeafDivisor)
}

// newRecombiner makes the mixers, for lanes that have been divided by the constant that divisor
// returns for their field.
func newRecombiner(backend cpu.Backend, fields []kernel.Field, primes []uint64, divisor func(kernel.Field) uint64) *recombiner {
	r := &recombiner{Combiner: kernel.NewCombiner(backend, fields)}
	for i, f := range fields {
		p, row := field.NewModulus(primes[i]), garnerRow(primes[:i+1])
		half := p.M/2 + 1
		row[i] = p.Mul(row[i], divisor(f))
		for levels := range r.mixers {
			for term, w := range row {
				r.mixers[levels][i][term] = f.Constant(w)
			}
			row[i] = p.Mul(row[i], half)
		}
	}
	return r
}
