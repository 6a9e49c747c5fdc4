package ntt

import (
	"sync"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// An action says what a job does with its operands.
type action int

const (
	multiply   action = iota // x·y
	square                   // x·x
	byPrepared               // x·y, where an earlier job has transformed y
	prepare                  // transform x down to the leaves, and stop
)

// A job is the state of one product, or of one operand's preparation, while it is under
// way. Its steps are in algorithm.go, and this file looks after its memory.
type job struct {
	plan
	action action
	team   *work.Team
	x, y   source
	out    kernel.Sink

	grids    kernel.PerPrime // hold x, and later the product
	prepared kernel.PerPrime // y's grids, if an earlier job has made them
	// If y is not prepared, it is loaded into yRoom a part at a time. That is one grid for a small
	// job, and a room for each track of a large one. In a thrifty job the last track may use lent
	// instead, which is the result's memory, and is idle until the last step.
	yRoom, lent []uint64
	block       *scratch.Block

	views   []stripView  // one for each worker
	oneView [1]stripView // spares a job with one worker the allocation of views
}

// jobs are pooled so that a small product makes no garbage.
var jobs = sync.Pool{New: func() any { return new(job) }}

// newJob returns a job that has yet to be planned. It must be released.
func newJob(team *work.Team) *job {
	j := jobs.Get().(*job)
	j.team = team
	return j
}

func (j *job) release() {
	if j.block != nil {
		j.block.Release()
	}
	if j.out != nil {
		j.out.Release()
	}
	*j = job{}
	jobs.Put(j)
}

// allocate takes all the job's memory as one block of scratch.
func (j *job) allocate() {
	var gridLanes, yLanes int
	if j.grids[0] == nil { // a prepared operand brings its own grids, which outlive the job
		gridLanes = j.arrayLanes(j.rows)
	}
	if j.action == multiply && j.small {
		yLanes = gridLanes
	} else if j.action == multiply {
		if j.thrifty {
			j.lent = scratch.Within(j.out.Idle(), j.roomLanes())
		}
		yLanes = j.tracks()*j.roomLanes() - len(j.lent)
	}
	j.block = scratch.Get64(len(j.primes)*gridLanes + yLanes + j.workers*workspaceLanes + 2*tailLimbs)
	for p := 0; p < len(j.primes) && gridLanes > 0; p++ {
		j.grids[p] = j.block.Uint64s(gridLanes)
	}
	j.yRoom = j.block.Uint64s(yLanes)
	j.seatWorkers()
	j.x.width, j.y.width = j.width, j.width
	j.method.open(&j.x, j.block)
	if j.action == multiply {
		j.method.open(&j.y, j.block)
	}
	if !j.small {
		for _, array := range [][]uint64{j.grids[0], j.grids[1], j.grids[2], j.yRoom} {
			scratch.Populate(j.team, array)
		}
	}
}

// seatWorkers gives each worker a view, with a workspace from the job's block.
func (j *job) seatWorkers() {
	j.views = j.oneView[:]
	if j.workers > 1 {
		j.views = make([]stripView, j.workers)
	}
	for worker := range j.views {
		v := &j.views[worker]
		v.shape, v.worker, v.workspace = &j.shape, worker, newWorkspace(j.block)
	}
}

// A part is the rows from first to end of one prime's grid.
type part struct{ prime, first, end int }

// xRows returns x's grid from the first row of p on.
func (j *job) xRows(p part) []uint64 { return j.grids[p.prime][p.first*j.stride:] }

// yRows does the same for y, given the room into which loadY has put p, if it ran.
// A job with no y gets x's own rows.
func (j *job) yRows(p part, room []uint64) []uint64 {
	switch j.action {
	case multiply:
		return room
	case byPrepared:
		return j.prepared[p.prime][p.first*j.stride:]
	}
	return j.xRows(p)
}

// view points a worker's view at one strip of p, and returns it. The array starts at p's first row.
func (j *job) view(worker int, p part, strip int, array []uint64) *stripView {
	v := &j.views[worker]
	v.prime, v.array, v.first, v.end, v.column = j.primes[p.prime], array, p.first, p.end, strip*j.stripWidth
	return v
}

// deliver gives the sink the residues of the coefficients from start to stop, a segment at
// a time. It skips the groups that the sink does not want.
func (j *job) deliver(start, stop int) {
	from, to := j.out.Window()
	from, to = from&^(kernel.Group-1), min(limb.CeilDiv(to, kernel.Group)*kernel.Group, stop)
	var lanes kernel.PerPrime
	for ; start < to; start += j.segment() {
		first, end := max(start, from), min(start+j.segment(), to)
		if first >= end {
			continue
		}
		offset := j.offset(first)
		for p := range j.primes {
			lanes[p] = j.grids[p][offset:][:end-first]
		}
		j.out.Put(lanes, first)
	}
}
