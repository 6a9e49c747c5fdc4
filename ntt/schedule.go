package ntt

import (
	"github.com/bigmul/bigmul/internal/work"
)

// A large job makes the five calls of algorithm.go as tasks, which one thread or many work
// through.
//
// Until joinColumns, each half of each prime's grid is independent of the others. The job
// deals these halves out to tracks, which are sequences of steps that run side by side.
// With three primes and two threads:
//
//	track 0:  half 0 of prime 0 → half 1 of prime 0 → half 0 of prime 1 ─┐
//	track 1:  half 1 of prime 1 → half 0 of prime 2 → half 1 of prime 2 ─┴→ last step
//
// A half takes three steps: loadY and loadX with a task for each strip, and multiplyRows
// with a task for each row. A track is done with one half of y before it loads the next, so
// it needs room for only one. To save time, it may load an operand for two halves of a prime at once.
// In the last step, a task is joinColumns and recombine on one strip.

const (
	// From streamLanes, a half of each operand overflows the last-level cache.
	streamLanes = 1 << 21
	// Where loading is costly, loading both halves of y at once saves 2 or 3% of the time. That
	// doubles the rooms, so it stops when they would hold over wholeYLanes in all, or 64 MB.
	wholeYLanes = 1 << 23
	// A track costs the memory of half a grid, and gains only while its data stays in one
	// core's cache. So the number of tracks times the lanes of a grid is kept to trackLanes.
	trackLanes = 1 << 25
	// From manyWorkers, too many would stand idle while the last tasks of a step
	// end. A second track then keeps them busy, whatever the length.
	manyWorkers = 8
)

func (p *plan) tracks() int {
	least := 1
	if p.workers >= manyWorkers {
		least = 2
	}
	return min(p.workers, 2*len(p.primes), max(over(trackLanes, p.lanes()), least))
}

func (j *job) schedule() work.Schedule {
	halves := make([]part, 0, 2*len(j.primes))
	for p := range j.primes {
		halves = append(halves, part{p, 0, j.height / 2}, part{p, j.height / 2, j.rows})
	}
	n := j.tracks()
	s := work.Schedule{Tracks: make([][]work.Step, n)}
	for t := range n {
		s.Tracks[t] = j.track(halves[t*len(halves)/n:(t+1)*len(halves)/n], j.roomOf(t))
	}
	if j.action != prepare {
		s.Last = j.lastStep()
	}
	return s
}

// roomLanes returns the size of the room in which a track keeps y.
func (p *plan) roomLanes() int {
	if p.loadsYWhole() {
		return p.arrayLanes(p.rows)
	}
	return p.arrayLanes(p.height / 2)
}

// loadsYWhole reports whether a track that has both halves of a prime loads y for both at once.
func (p *plan) loadsYWhole() bool {
	return p.loadIsCostly && p.tracks() <= len(p.primes) && p.tracks()*p.lanes() <= wholeYLanes
}

// roomOf returns a track's room for y, which is nil if the job loads no y.
func (j *job) roomOf(track int) []uint64 {
	if start := track * j.roomLanes(); start < len(j.yRoom) {
		return j.yRoom[start:][:j.roomLanes()]
	}
	return j.lent
}

// track returns the steps for some consecutive halves.
func (j *job) track(halves []part, room []uint64) []work.Step {
	xParts, parts := halves, halves
	if j.loadsWhole {
		xParts = merged(halves)
	}
	if j.loadsYWhole() {
		parts = xParts
	}
	steps := make([]work.Step, 0, 3*len(parts))
	if j.lanes() >= streamLanes {
		// These parts cannot stay in cache until they are multiplied, so they may as well be
		// loaded first. x is then read from memory once for all of them.
		steps, xParts = append(steps, j.loadXStep(xParts)), nil
	}
	for _, p := range parts {
		if j.action == multiply {
			steps = append(steps, j.loadYStep(p, room))
		}
		if len(xParts) > 0 && xParts[0].prime == p.prime && xParts[0].first == p.first {
			steps, xParts = append(steps, j.loadXStep(xParts[:1])), xParts[1:]
		}
		steps = append(steps, j.multiplyStep(p, j.yRows(p, room)))
	}
	return steps
}

// merged returns some consecutive halves, with the two of any one prime made into one part.
func merged(halves []part) []part {
	parts := make([]part, 0, len(halves))
	for i, half := range halves {
		if i > 0 && half.first > 0 {
			parts[len(parts)-1].end = half.end
		} else {
			parts = append(parts, half)
		}
	}
	return parts
}

func (j *job) loadYStep(p part, room []uint64) work.Step {
	return work.Step{Name: "load y", Tasks: j.strips, Do: func(worker, strip int) {
		j.loadY(worker, p, strip, room)
	}}
}

func (j *job) loadXStep(parts []part) work.Step {
	return work.Step{Name: "load x", Tasks: j.strips, Do: func(worker, strip int) {
		for _, p := range parts {
			j.loadX(worker, p, strip)
		}
	}}
}

func (j *job) multiplyStep(p part, y []uint64) work.Step {
	return work.Step{Name: "multiply", Tasks: p.end - p.first, Do: func(worker, i int) {
		row := p.first + i
		j.multiplyRows(worker, part{p.prime, row, row + 1}, y[i*j.stride:])
	}}
}

func (j *job) lastStep() work.Step {
	return work.Step{Name: "recombine", Tasks: j.strips, Do: func(worker, strip int) {
		for prime := range j.primes {
			j.joinColumns(worker, prime, strip)
		}
		j.recombine(strip)
	}}
}
