package ntt

import (
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A prepared operand has been split down to the leaves once, modulo each prime of its plan,
// so that many products can skip that third of their work.
type prepared struct {
	plan
	grids kernel.PerPrime
	block *scratch.Block // nil if the grids are on the Go heap
}

// prepare transforms y. A lasting result lies on the Go heap, and any other in scratch
// memory, which must be released.
func (j *job) prepare(y []uint64, lasting bool) prepared {
	result := prepared{plan: j.plan}
	size := j.arrayLanes(j.rows)
	var memory []uint64
	if lasting {
		memory = scratch.Lasting[uint64](len(j.primes) * size)
	} else {
		result.block = scratch.Get64(len(j.primes) * size)
		memory = result.block.Uint64s(len(j.primes) * size)
	}
	for i := range j.primes {
		result.grids[i] = memory[i*size:][:size]
	}
	finished := false
	defer func() {
		if !finished { // the team was cancelled, so the caller never gets the memory
			result.Release()
		}
	}()
	j.action, j.x.limbs, j.grids = prepare, y, result.grids
	j.run()
	finished = true
	return result
}

// newJob returns a job for one product by y.
func (y *prepared) newJob(team *work.Team) *job {
	j := newJob(team)
	j.plan, j.prepared = y.plan, y.grids
	return j
}

// multiplyByPrepared is multiply for a job that came from a prepared operand.
func (j *job) multiplyByPrepared(x []uint64) {
	j.action, j.x.limbs = byPrepared, x
	j.run()
}

// Release gives back the memory of the grids.
func (y *prepared) Release() {
	if y.block != nil {
		y.block.Release()
	}
	y.block, y.grids = nil, kernel.PerPrime{}
}
