package ntt

import "github.com/bigmul/bigmul/internal/work"

// Until the last level of the inverse transform, each half of each prime's grid is
// independent of the others. A job deals these halves out to the tracks of a
// work.Schedule. With three primes and two threads:
//
//	track 0:  half 0 of prime 0 → half 1 of prime 0 → half 0 of prime 1 ─┐
//	track 1:  half 1 of prime 1 → half 0 of prime 2 → half 1 of prime 2 ─┴→ recombine
//
// Each half takes the steps "load y" and "load x", strip by strip, and "multiply",
// row by row. A track is done with one half of y before it loads the next, so it
// needs room for only one.

const (
	// From streamLanes, a half of each operand overflows the last-level cache.
	streamLanes = 1 << 21
	// Each track costs half a grid, and helps while its data stays in one core's
	// cache. So tracks times lanes is kept to trackLanes.
	trackLanes = 1 << 25
	// From manyWorkers, too many would stand idle while the last tasks of a step
	// end. A second track then keeps them busy, whatever the length.
	manyWorkers = 8
)

// A span is the rows from first to end of one prime's grid: a half, or both.
type span struct{ prime, first, end int }

func (p *plan) tracks() int {
	least := 1
	if p.workers >= manyWorkers {
		least = 2
	}
	return min(p.workers, 2*len(p.primes), max(over(trackLanes, p.lanes()), least))
}

func (j *job) schedule() work.Schedule {
	halves := make([]span, 0, 2*len(j.primes))
	for p := range j.primes {
		halves = append(halves, span{p, 0, j.height / 2}, span{p, j.height / 2, j.rows})
	}
	n := j.tracks()
	s := work.Schedule{Tracks: make([][]work.Step, n)}
	for t := range n {
		s.Tracks[t] = j.track(halves[t*len(halves)/n:(t+1)*len(halves)/n], j.room(t))
	}
	if j.action != prepare {
		s.Last = work.Step{Name: "recombine", Tasks: j.strips, Do: j.recombine}
	}
	return s
}

// halfLanes is the size of an array for one half of y.
func (p *plan) halfLanes() int { return p.arrayLanes(p.height / 2) }

// room returns a track's array for y, which is nil if the job has no y.
func (j *job) room(track int) []uint64 {
	if start := track * j.halfLanes(); start < len(j.second) {
		return j.second[start:][:j.halfLanes()]
	}
	return j.lent
}

// track returns the steps for some halves, which take turns with second to hold y.
func (j *job) track(halves []span, second []uint64) []work.Step {
	steps := make([]work.Step, 0, 3*len(halves))
	// Halves that cannot stay in cache until they are multiplied may as well be
	// loaded early, and x is then read from memory once for all of them.
	streaming, spans := j.lanes() >= streamLanes, j.spans(halves)
	if streaming {
		steps, spans = append(steps, j.loadX(spans)), nil
	}
	for _, h := range halves {
		if j.action == multiply {
			steps = append(steps, j.loadY(h, second))
		}
		if len(spans) > 0 && spans[0].prime == h.prime && spans[0].first == h.first {
			steps, spans = append(steps, j.loadX(spans[:1])), spans[1:]
		}
		steps = append(steps, j.multiplyRows(h, j.operand(h.prime, h.first, second)))
	}
	return steps
}

// spans returns the spans in which x is loaded for some halves. A fused grid loads
// both halves of a prime for little more than the price of one.
func (j *job) spans(halves []span) []span {
	spans := make([]span, 0, len(halves))
	for i, h := range halves {
		if j.fused && i > 0 && h.first > 0 {
			spans[len(spans)-1].end = h.end
		} else {
			spans = append(spans, h)
		}
	}
	return spans
}

// loadX reads x, and splits its columns down to the rows of some spans.
func (j *job) loadX(spans []span) work.Step {
	return work.Step{Name: "load x", Tasks: j.strips, Do: func(worker, strip int) {
		for _, h := range spans {
			g := j.grid(worker, h, j.a[h.prime][h.first*j.stride:], strip)
			g.load(&j.x)
		}
	}}
}

// loadY does the same for y and one half, in the array second.
func (j *job) loadY(h span, second []uint64) work.Step {
	return work.Step{Name: "load y", Tasks: j.strips, Do: func(worker, strip int) {
		g := j.grid(worker, h, second, strip)
		g.load(&j.y)
	}}
}

// multiplyRows does the job's action on each row of a half and the same row of b.
func (j *job) multiplyRows(h span, b []uint64) work.Step {
	return work.Step{Name: "multiply", Tasks: h.end - h.first, Do: func(worker, i int) {
		w, row := walker{j.primes[h.prime], j.action, j.team, j.spaces.of(worker)}, h.first+i
		w.visit(j.a[h.prime][row*j.stride:][:j.columns], b[i*j.stride:][:j.columns], w.node(row))
	}}
}

// recombine joins one strip's columns for every prime, and delivers the strip.
func (j *job) recombine(worker, strip int) {
	for p := range j.primes {
		g := j.grid(worker, span{p, 0, j.rows}, j.a[p], strip)
		g.unload()
	}
	for start := strip * j.strip; start < j.rows*j.columns; start += j.columns {
		j.deliver(start, start+j.strip)
	}
}

// grid returns a worker's view of one strip of an array that starts at h's first row.
func (j *job) grid(worker int, h span, array []uint64, strip int) grid {
	return grid{
		prime: j.primes[h.prime], shape: j.shape, array: array, first: h.first, end: h.end, column: strip * j.strip,
		spare: len(array) - stagger - (worker+1)*j.height*j.strip, pass: &j.spaces.of(worker).pass,
	}
}
