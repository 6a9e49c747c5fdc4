package transform

import (
	"unsafe"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A sink receives the coefficients of a product, as mixed-radix digits.
type sink interface {
	// window returns the coefficients that it wants.
	window() (from, to int)
	// put takes whole groups from coefficient `first`, which all lie within one
	// aligned segment. Calls come in any order, from several threads.
	put(digits *[3][]uint64, first int)
}

// A plan is what an operand's transform depends on.
type plan struct {
	*basis
	shape
	width int
}

// segment is the most coefficients in one put: three arrays of them fit the
// first-level cache.
func (p *plan) segment() int {
	if p.flat() {
		return 2 * stripLanes
	}
	return p.strip
}

// A spectrum is an operand's transform modulo each prime of its plan.
type spectrum struct {
	plan
	arrays [3][]uint64
	block  *scratch.Block // nil if the arrays are on the Go heap
}

// A job is one product, or one spectrum, in the making.
type job struct {
	plan
	action action
	x, y   source
	a, b   [3][]uint64 // by prime
	out    sink
	space  []uint64 // for the workers
}

// A workspace is one worker's share of a job's scratch.
type workspace [2]kernel.Table

const workspaceLanes = int(unsafe.Sizeof(workspace{}) / 8)

// product sends x·y to out.
func (p plan) product(team *work.Team, out sink, x, y []uint64) {
	j := &job{plan: p, action: multiply, x: newSource(x, p.width), y: newSource(y, p.width), out: out}
	if len(x) == len(y) && &x[0] == &y[0] {
		j.action = square
	}
	j.run(team)
}

// prepare transforms y, in scratch memory or in memory that needs no release.
func (p plan) prepare(team *work.Team, y []uint64, lasting bool) *spectrum {
	s := &spectrum{plan: p}
	size := p.arrayLanes()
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
	(&job{plan: p, action: prepare, x: newSource(y, p.width), a: s.arrays}).run(team)
	finished = true
	return s
}

// times sends x times the spectrum's operand to out.
func (s *spectrum) times(team *work.Team, out sink, x []uint64) {
	(&job{plan: s.plan, action: byPrepared, x: newSource(x, s.width), b: s.arrays, out: out}).run(team)
}

func (s *spectrum) release() {
	if s.block != nil {
		s.block.Release()
	}
	s.block, s.arrays = nil, [3][]uint64{}
}

// run has two stages for each prime, columns and rows, and a last one that
// inverts the columns of all primes and combines them. Taking the primes in turn
// lets them share one array for the second operand.
func (j *job) run(team *work.Team) {
	defer j.allocate().Release()
	var stages [2*len(kernel.Primes) + 1]int
	counts := stages[:0]
	for range j.primes {
		counts = append(counts, j.strips()*j.operands(), j.bands())
	}
	if j.action != prepare {
		counts = append(counts, j.strips())
	}
	team.Stages(j.workers, counts, j.task)
}

func (j *job) operands() int {
	if j.action == multiply {
		return 2
	}
	return 1
}

func (j *job) allocate() *scratch.Block {
	size, arrays, space := j.arrayLanes(), 0, 0
	if j.action != prepare {
		arrays = len(j.primes) + j.operands() - 1
	}
	if !j.primes[0].node(0).covers(levelsOf(j.lanes())) {
		space = j.workers * workspaceLanes
	}
	block := scratch.Get64(arrays*size + space + 2*tailLimbs)
	var second []uint64
	if j.action == multiply {
		second = block.Uint64s(size)
	}
	for i := range j.primes {
		if j.action != prepare {
			j.a[i] = block.Uint64s(size)
		}
		switch j.action {
		case multiply:
			j.b[i] = second
		case square, prepare:
			j.b[i] = j.a[i]
		}
	}
	j.space = block.Uint64s(space)
	j.x.pad(block.Uint64s(tailLimbs))
	if j.action == multiply {
		j.y.pad(block.Uint64s(tailLimbs))
	}
	return block
}

func (j *job) task(worker, stage, i int) {
	switch p := stage / 2; {
	case p == len(j.primes):
		j.combine(worker, i)
	case stage%2 == 1:
		j.convolve(worker, p, j.band(i))
	case i < j.strips():
		g := j.grid(worker, p, j.a[p], i)
		g.load(&j.x)
	default:
		g := j.grid(worker, p, j.b[p], i-j.strips())
		g.load(&j.y)
	}
}

func (j *job) grid(worker, prime int, array []uint64, strip int) grid {
	return grid{j.primes[prime], &j.shape, array, strip * j.strip, j.rows*j.stride + worker*j.spareLanes()}
}

func (j *job) convolve(worker, prime int, b band) {
	w := walker{prime: j.primes[prime], action: j.action}
	if j.space != nil {
		w.local = (*[2]kernel.Table)(unsafe.Pointer(&j.space[worker*workspaceLanes]))
	}
	start, lanes := b.top*j.stride, b.size*j.columns
	w.visit(j.a[prime][start:][:lanes], j.b[prime][start:][:lanes], w.node(b.index()))
}

func (j *job) combine(worker, strip int) {
	for p := range j.primes {
		g := j.grid(worker, p, j.a[p], strip)
		g.unload()
	}
	from, to := j.out.window()
	from, to = from&^(kernel.Group-1), min(ceilDiv(to, kernel.Group)*kernel.Group, j.rows*j.columns)
	step := j.columns
	if j.flat() {
		step = j.segment()
	}
	mixer := &j.mixers[levelsOf(j.lanes())]
	var digits [3][]uint64
	for start := strip * j.strip; start < to; start += step {
		first, end := max(start, from), min(start+j.segment(), to)
		if first >= end {
			continue
		}
		offset := first/j.columns*j.stride + first%j.columns
		for p := range j.primes {
			digits[p] = j.a[p][offset:][:end-first]
		}
		j.combiner.Garner(&digits, mixer)
		j.out.put(&digits, first)
	}
}
