package ntt

import (
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A plan is all that an operand's transform depends on: the primes, the layout in
// memory, and the bits in a coefficient.
type plan struct {
	*basis
	shape
	width int
}

func newPlan(b *basis, coefficients, width, threads int) plan {
	return plan{b, newShape(coefficients, threads, b.fusable), width}
}

// segment is the most coefficients that a sink gets at once.
func (p *plan) segment() int {
	const most = 1024 // so many of each of three primes fit the first-level cache
	if p.stride == p.columns {
		return most
	}
	return min(p.strip, most)
}

// supply tells a sink what it will get.
func (p *plan) supply() kernel.Supply {
	return kernel.Supply{Coefficients: p.rows * p.columns, Segment: p.segment(), Levels: levelsOf(p.lanes())}
}

// product sends x·y to out.
func (p *plan) product(team *work.Team, out kernel.Sink, x, y []uint64) {
	j := job{plan: *p, action: multiply, x: newSource(x, p.width), y: newSource(y, p.width), out: out}
	if len(x) == len(y) && &x[0] == &y[0] {
		j.action = square
	}
	j.run(team)
}

// A spectrum is an operand's transform modulo each prime of its plan.
type spectrum struct {
	plan
	arrays [3][]uint64
	block  *scratch.Block // nil if the arrays are on the Go heap
}

// prepare transforms y, in scratch memory or in memory that needs no release.
func (p *plan) prepare(team *work.Team, y []uint64, lasting bool) spectrum {
	s := spectrum{plan: *p}
	size := p.arrayLanes(p.rows)
	var memory []uint64
	if lasting {
		memory = scratch.Lasting[uint64](len(p.primes) * size)
	} else {
		s.block = scratch.Get64(len(p.primes) * size)
		memory = s.block.Uint64s(len(p.primes) * size)
	}
	for i := range p.primes {
		s.arrays[i] = memory[i*size:][:size]
	}
	finished := false
	defer func() {
		if !finished {
			s.release()
		}
	}()
	(&job{plan: *p, action: prepare, x: newSource(y, p.width), a: s.arrays}).run(team)
	finished = true
	return s
}

// times sends x times the spectrum's operand to out.
func (s *spectrum) times(team *work.Team, out kernel.Sink, x []uint64) {
	(&job{plan: s.plan, action: byPrepared, x: newSource(x, s.width), b: s.arrays, out: out}).run(team)
}

func (s *spectrum) release() {
	if s.block != nil {
		s.block.Release()
	}
	s.block, s.arrays = nil, [3][]uint64{}
}
