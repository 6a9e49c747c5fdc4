package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// A job is one product, or one spectrum, in the making. A flat one runs straight
// through, and any other follows a schedule (schedule.go).
type job struct {
	plan
	action action
	x, y   source
	a      [3][]uint64 // x's grid for each prime, which becomes the product's
	b      [3][]uint64 // the spectrum to multiply by, if there is one
	second []uint64    // otherwise, room for y: half a grid for each track
	lent   []uint64    // the same for the last track, if the result's memory can serve
	out    kernel.Sink
	team   *work.Team
	spaces workspaces
}

func (j *job) run(team *work.Team) {
	j.team = team
	defer j.allocate().Release()
	if j.flat {
		team.Check()
		j.runFlat()
	} else {
		for _, array := range [][]uint64{j.a[0], j.a[1], j.a[2], j.second} {
			scratch.Populate(team, array)
		}
		shared := *j // only a large job pays for moving to the heap
		team.Run(j.workers, shared.schedule())
	}
	if j.action != prepare {
		j.out.Finish()
	}
}

func (j *job) allocate() *scratch.Block {
	var own, second int
	if j.action != prepare {
		own = j.arrayLanes(j.rows)
	}
	if j.action == multiply && j.flat {
		second = own
	} else if j.action == multiply {
		second = j.tracks() * j.halfLanes()
		if j.thrifty {
			j.lent = scratch.Within(j.out.Idle(), j.halfLanes())
			second -= len(j.lent)
		}
	}
	spaces := j.workers * workspaceLanes
	block := scratch.Get64(len(j.primes)*own + second + spaces + 2*tailLimbs)
	for p := 0; p < len(j.primes) && own > 0; p++ {
		j.a[p] = block.Uint64s(own)
	}
	j.second, j.spaces = block.Uint64s(second), block.Uint64s(spaces)
	for worker := range j.workers {
		j.spaces.of(worker).pacer = work.Pacer{}
	}
	if j.fused { // its kernels read the operands to the very end in place
		return block
	}
	j.x.pad(block.Uint64s(tailLimbs))
	if j.action == multiply {
		j.y.pad(block.Uint64s(tailLimbs))
	}
	return block
}

// operand returns the array to multiply a prime's leaves by, from the given row
// on. second is where y's rows have been loaded, if the job has a y.
func (j *job) operand(prime, row int, second []uint64) []uint64 {
	switch j.action {
	case multiply:
		return second
	case byPrepared:
		return j.b[prime][row*j.stride:]
	}
	return j.a[prime][row*j.stride:]
}

func (j *job) runFlat() {
	space := j.spaces.of(0)
	for p, prime := range j.primes {
		a, b := j.a[p], j.operand(p, 0, j.second)
		g := grid{prime: prime, shape: j.shape, array: b, end: j.height, pass: &space.pass}
		if j.action == multiply {
			g.load(&j.y)
		}
		g.array = a
		g.load(&j.x)
		j.walkFlat(&walker{prime, j.action, j.team, space}, a, b)
		if j.action != prepare {
			g.unload()
		}
	}
	if j.action != prepare {
		j.deliver(0, j.rows*j.columns)
	}
}

// walkFlat visits the nodes at which a flat grid leaves off.
func (j *job) walkFlat(w *walker, a, b []uint64) {
	switch n := j.rows * j.columns; {
	case j.stride > j.columns:
		for row := range j.rows {
			w.visit(a[row*j.stride:][:j.columns], b[row*j.stride:][:j.columns], w.node(row))
		}
	case j.fused:
		w.visitAll(a[:n], b[:n], w.node(0), j.columns)
	case j.rows == j.height:
		w.visitAll(a[:n], b[:n], w.node(0), n/2)
	default:
		// The bands that are needed whole follow the binary digits of the rows.
		for whole := (band{}); whole.top < j.rows; whole.top += whole.size {
			whole.size = 1 << (bits.Len(uint(j.rows-whole.top)) - 1)
			start, end := whole.top*j.columns, (whole.top+whole.size)*j.columns
			w.visit(a[start:end], b[start:end], w.node(whole.index()))
		}
	}
}

// deliver gives the sink those of the coefficients from start to stop that it wants.
func (j *job) deliver(start, stop int) {
	from, to := j.out.Window()
	from, to = from&^(kernel.Group-1), min(limb.CeilDiv(to, kernel.Group)*kernel.Group, stop)
	var lanes kernel.Digits
	for ; start < to; start += j.segment() {
		first, end := max(start, from), min(start+j.segment(), to)
		if first >= end {
			continue
		}
		offset := j.offset(first)
		for p := range j.primes {
			lanes[p] = j.a[p][offset:][:end-first]
		}
		j.out.Put(lanes, first)
	}
}
