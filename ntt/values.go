package ntt

import (
	"math/bits"
	"sync/atomic"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A direction is a Field's forward or inverse transform. The inverse is the forward
// one at the inverse root of unity, divided by the length.
type direction struct {
	p       *field.Modulus
	roots   field.Roots
	inverse bool
	// basis is nil unless the kernels work modulo p. Its forward twiddles come from roots.
	basis       func() *basis
	evaluations [bits.UintSize]atomic.Pointer[kernel.Evaluation] // by the length's logarithm
}

// mirrored returns b, which has one prime, with its two directions exchanged.
func (b *basis) mirrored() *basis {
	mirror, p := *b, *b.primes[0]
	p.forward, p.inverse = p.inverse, p.forward
	mirror.primes = []*prime{&p}
	return &mirror
}

// scale returns the number by which to multiply the values of a transform of length n.
func (d *direction) scale(n int) uint64 {
	if !d.inverse {
		return 1
	}
	return d.p.M - (d.p.M-1)/uint64(n) // n times this is 1, as n divides p-1
}

// transform replaces a by its values. len(a) must be a power of two that divides p-1.
func (d *direction) transform(c Config, a []uint64) {
	if d.basis != nil && len(a) >= minLanes && len(a) <= maxCoefficients {
		d.byKernels(c.team(), a)
	} else {
		d.inPlainGo(a)
	}
}

// runLeaves is the most leaves that one kernel call takes from each eighth of the grid. The
// twiddles of so many, and of the three levels below them, fill a kernel.Table.
const runLeaves = 1 << (tableLevels - 3)

// byKernels splits a down to the leaves, as a product does. A kernel.Evaluation then takes
// the leaves on to single values, a run of neighbouring leaves at a time.
func (d *direction) byKernels(team *work.Team, a []uint64) {
	j := newJob(team)
	defer j.release()
	j.makePlan(d.basis(), len(a), 64, team.Threads())
	j.action, j.x.limbs = prepare, a
	j.run()
	p, array, e := &j.plan, j.grids[0], d.evaluation(len(a))
	leaves := len(a) / kernel.Group // in an eighth
	count := min(runLeaves, leaves)
	if p.stride > p.columns { // a run must not cross the gap after a row
		count = min(count, p.columns/kernel.Leaf)
	}
	runs, pitch, levels := leaves/count, p.offset(len(a)/8), levelsOf(count*kernel.Leaf)
	each := limb.CeilDiv(runs, p.workers)
	team.Each(limb.CeilDiv(runs, each), func(task int) {
		block := scratch.Get64(kernel.SpareLanes(count))
		defer block.Release()
		w := walker{p.primes[0], prepare, team, j.views[task].workspace}
		spare := block.Uint64s(kernel.SpareLanes(count))
		for run := task * each; run < min((task+1)*each, runs); run++ {
			team.Pace(&w.pacer)
			n := w.reach(w.node(run), levels+3).firstBelow(levels)
			from := kernel.Eighths{Lanes: array[p.offset(run*count*kernel.Leaf):], Pitch: pitch, First: run * count, Count: count}
			e.Run(a, from, n.forward, n.index, spare)
		}
	})
}

func (d *direction) evaluation(n int) *kernel.Evaluation {
	log := bits.TrailingZeros(uint(n))
	e := d.evaluations[log].Load()
	if e == nil { // threads that get here together make equal ones
		e = kernel.NewEvaluation(d.basis().primes[0].kernels, *d.p, n, d.roots[log-2], d.scale(n))
		d.evaluations[log].Store(e)
	}
	return e
}

// inPlainGo is the transform for any prime and length. It splits the whole tree a level at a
// time, down to single values, and then puts those in order.
func (d *direction) inPlainGo(a []uint64) {
	p, scale := d.p, d.scale(len(a))
	for i, x := range a {
		if x >= p.M || scale != 1 {
			a[i] = p.Mul(scale, x)
		}
	}
	twiddles := make([]uint64, 1, max(len(a)/2, 1))
	twiddles[0] = 1
	for bit := 0; len(twiddles) < cap(twiddles); bit++ {
		for _, w := range twiddles {
			twiddles = append(twiddles, p.Mul(w, d.roots[bit]))
		}
	}
	for m := len(a) / 2; m > 0; m /= 2 {
		for j, w := range twiddles[:len(a)/(2*m)] {
			low, high := a[2*j*m:][:m], a[(2*j+1)*m:][:m]
			for i, x := range low {
				t := p.Mul(w, high[i])
				low[i], high[i] = p.Add(x, t), p.Sub(x, t)
			}
		}
	}
	// Node i is modulo t - w^k, where k is i with its bits reversed.
	for i := range a {
		if k := int(bits.Reverse(uint(i)) >> (bits.LeadingZeros(uint(len(a))) + 1)); i < k {
			a[i], a[k] = a[k], a[i]
		}
	}
}
