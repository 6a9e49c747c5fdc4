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
// it needs room for only one. In the last step, a task is joinColumns and recombine on one strip.

const (
	// From streamLanes, a half of each operand overflows the last-level cache.
	streamLanes = 1 << 21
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

// roomOf returns where a track keeps its half of y. That is nil if the job loads no y.
func (j *job) roomOf(track int) []uint64 {
	if start := track * j.halfLanes(); start < len(j.yRoom) {
		return j.yRoom[start:][:j.halfLanes()]
	}
	return j.lent
}

// track returns the steps for some halves, which take turns to have y in the room.
func (j *job) track(halves []part, room []uint64) []work.Step {
	steps := make([]work.Step, 0, 3*len(halves))
	unloaded := j.partsToLoad(halves) // of x
	if j.lanes() >= streamLanes {
		// These halves cannot stay in cache until they are multiplied, so they may as well be
		// loaded first. x is then read from memory once for all of them.
		steps, unloaded = append(steps, j.loadXStep(unloaded)), nil
	}
	for _, half := range halves {
		if j.action == multiply {
			steps = append(steps, j.loadYStep(half, room))
		}
		if len(unloaded) > 0 && unloaded[0].prime == half.prime && unloaded[0].first == half.first {
			steps, unloaded = append(steps, j.loadXStep(unloaded[:1])), unloaded[1:]
		}
		steps = append(steps, j.multiplyStep(half, j.yRows(half, room)))
	}
	return steps
}

// partsToLoad returns the parts in which to load x for some consecutive halves. It merges the
// two halves of a prime if they can be loaded at once.
func (j *job) partsToLoad(halves []part) []part {
	parts := make([]part, 0, len(halves))
	for i, half := range halves {
		if j.loadsWhole && i > 0 && half.first > 0 {
			parts[len(parts)-1].end = half.end
		} else {
			parts = append(parts, half)
		}
	}
	return parts
}

func (j *job) loadYStep(half part, room []uint64) work.Step {
	return work.Step{Name: "load y", Tasks: j.strips, Do: func(worker, strip int) {
		j.loadY(worker, half, strip, room)
	}}
}

func (j *job) loadXStep(parts []part) work.Step {
	return work.Step{Name: "load x", Tasks: j.strips, Do: func(worker, strip int) {
		for _, p := range parts {
			j.loadX(worker, p, strip)
		}
	}}
}

func (j *job) multiplyStep(half part, y []uint64) work.Step {
	return work.Step{Name: "multiply", Tasks: half.end - half.first, Do: func(worker, i int) {
		row := half.first + i
		j.multiplyRows(worker, part{half.prime, row, row + 1}, y[i*j.stride:])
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
