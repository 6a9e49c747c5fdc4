package work

import (
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sys/cpu"
)

// A Task does part i of a stage of a track. Workers are numbered from 0.
type Task func(worker, track, stage, i int)

// Stages runs task for every i < tracks[track][stage] on at most `workers`
// threads. A track finishes each stage before it starts the next, and its last
// stage also waits for the earlier stages of all the other tracks.
//
// Each thread has a track of its own while that has work, so that data stays in
// one core's cache, and then helps the others. Threads poll between stages,
// because waking a parked one takes longer than most tasks.
func (t *Team) Stages(workers int, tracks [][]int, task Task) {
	s := &schedule{crew: crew{team: t}, task: task, queues: make([]queue, 2*len(tracks))}
	for track, counts := range tracks {
		last := len(counts) - 1
		s.queues[track].fill(track, 0, counts[:last])
		s.queues[len(tracks)+track].fill(track, last, counts[last:])
	}
	var joined atomic.Int64
	s.run(t.hire(workers-1), func() { s.serve(0) }, func() { s.serve(int(joined.Add(1))) })
}

type schedule struct {
	crew
	task   Task
	queues []queue // the early stages of each track, then the last stage of each
}

// A queue hands out the tasks of consecutive stages in order.
type queue struct {
	taken, finished atomic.Int64
	_               cpu.CacheLinePad
	track, first    int
	counts          []int
	total           int
	_               cpu.CacheLinePad
}

func (q *queue) fill(track, first int, counts []int) {
	q.track, q.first, q.counts = track, first, counts
	for _, n := range counts {
		q.total += n
	}
}

func (s *schedule) serve(worker int) {
	tracks := len(s.queues) / 2
	early, last := s.queues[:tracks], s.queues[tracks:]
	for i := range tracks {
		s.drain(worker, &early[(worker+i)%tracks])
	}
	for i := range early {
		s.reached(&early[i], early[i].total)
	}
	for i := range tracks {
		s.drain(worker, &last[(worker+i)%tracks])
	}
}

func (s *schedule) drain(worker int, q *queue) {
	stage, start := 0, 0
	for n := int(q.taken.Add(1) - 1); n < q.total; n = int(q.taken.Add(1) - 1) {
		for ; n >= start+q.counts[stage]; stage++ {
			start += q.counts[stage]
		}
		if !s.reached(q, start) {
			return
		}
		s.team.Check()
		s.task(worker, q.track, q.first+stage, n-start)
		q.finished.Add(1)
	}
}

// reached waits for n tasks of q, and reports false if a thread has failed.
func (s *schedule) reached(q *queue, n int) bool {
	await(func() bool { return q.finished.Load() >= int64(n) || s.failure.Load() != nil })
	return s.failure.Load() == nil
}

// await polls until done holds. It yields, and later sleeps, in case the thread
// that it waits for needs this one's processor.
func await(done func() bool) {
	if !poll(done) {
		for !done() {
			time.Sleep(pollTime)
		}
	}
}

const pollTime = 200 * time.Microsecond

// poll reports whether done came to hold within pollTime.
func poll(done func() bool) bool {
	const spins = 2000
	for start := (time.Time{}); ; runtime.Gosched() {
		for range spins {
			if done() {
				return true
			}
		}
		if start.IsZero() {
			start = time.Now()
		} else if time.Since(start) > pollTime {
			return false
		}
	}
}
