package work

import (
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sys/cpu"
)

// A Step is some tasks that may run in any order, and side by side.
type Step struct {
	Name  string
	Tasks int
	Do    func(worker, task int) // workers are numbered from 0
}

// A Schedule is some tracks, which are independent of each other, and a last step
// that needs them all. Within a track, each step ends before the next begins.
//
//	track 0:  step → step → step ─┐
//	track 1:  step → step ────────┴→ Last
type Schedule struct {
	Tracks [][]Step
	Last   Step
}

// Run does the schedule on at most `workers` threads.
//
// Each thread keeps to a track of its own while that has a task ready, so that
// data stays in one core's cache, and otherwise helps on another. A thread is thus
// idle only when no task at all is ready. It then polls, because waking a parked
// thread takes longer than most tasks.
func (t *Team) Run(workers int, s Schedule) {
	n := len(s.Tracks)
	r := &runner{crew: crew{team: t}, tracks: make([]queue, n), last: make([]queue, n)}
	for i, steps := range s.Tracks {
		r.tracks[i].fill(steps, 0)
		// Each track gets a run of the last step's tasks, so that threads work apart.
		first, end := i*s.Last.Tasks/n, (i+1)*s.Last.Tasks/n
		r.last[i].fill([]Step{{s.Last.Name, end - first, s.Last.Do}}, first)
	}
	r.seats = workers - 1
	r.run(func() { r.serve(0) })
}

// A queue hands out the tasks of consecutive steps in order. Its counters run on from one step to
// the next, so a task is ready once as many have finished as all earlier steps hold.
type queue struct {
	taken, finished atomic.Int64
	_               cpu.CacheLinePad
	steps           []Step
	offset          int // the number by which a step knows its first task
	total           int64
	_               cpu.CacheLinePad
}

func (q *queue) fill(steps []Step, offset int) {
	q.steps, q.offset = steps, offset
	for _, step := range steps {
		q.total += int64(step.Tasks)
	}
}

// take claims the next task. It returns a nil step if there is none, or if the
// step before that task's is still running.
func (q *queue) take() (step *Step, task int) {
	for n := q.taken.Load(); n < q.total; n = q.taken.Load() {
		i, start := 0, int64(0)
		for ; n >= start+int64(q.steps[i].Tasks); i++ {
			start += int64(q.steps[i].Tasks)
		}
		if q.finished.Load() < start {
			break
		}
		if q.taken.CompareAndSwap(n, n+1) {
			return &q.steps[i], q.offset + int(n-start)
		}
	}
	return nil, 0
}

// A runner is the state of one Run.
type runner struct {
	crew
	tracks, last []queue
	seats        int          // helpers that worker 0 may still hire
	joined       atomic.Int64 // helpers that have started
}

// recruit hires what threads are spare. Worker 0 does so before each of its tasks, since
// a thread that was busy with a neighbour's work at the start may come free long before the end.
func (r *runner) recruit() {
	if hired := r.team.hire(r.seats); hired > 0 {
		r.seats -= hired
		r.start(hired, func() { r.serve(int(r.joined.Add(1))) })
	}
}

func (r *runner) serve(worker int) {
	r.drain(worker, r.tracks, func(q *queue) bool { return q.finished.Load() == q.total })
	r.drain(worker, r.last, func(q *queue) bool { return q.taken.Load() == q.total })
}

// drain does tasks from the queues until all are over, or a thread has failed.
func (r *runner) drain(worker int, queues []queue, over func(*queue) bool) {
	var pacer Pacer
	for {
		var (
			q    *queue
			step *Step
			task int
		)
		await(func() bool {
			if r.failure.Load() != nil {
				return true
			}
			allOver := true
			for i := range queues {
				q = &queues[(worker+i)%len(queues)]
				if step, task = q.take(); step != nil {
					return true
				}
				allOver = allOver && over(q)
			}
			return allOver
		})
		if step == nil {
			return
		}
		if worker == 0 {
			r.recruit()
		}
		r.team.Pace(&pacer)
		step.Do(worker, task)
		q.finished.Add(1)
	}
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

// pollTime is a few times what it costs to wake a parked thread.
const pollTime = 200 * time.Microsecond

// poll reports whether done came to hold within pollTime.
func poll(done func() bool) bool {
	const (
		// So many spins take a few microseconds, which hides the cost of a yield.
		spins = 1000
		// So many rounds outlast pollTime. They end the polling where the clock
		// stands still, as it does under testing/synctest.
		rounds = 500
	)
	var start time.Time
	for round := range rounds {
		for range spins {
			if done() {
				return true
			}
		}
		if round == 0 {
			start = time.Now()
		} else if time.Since(start) > pollTime {
			break
		}
		runtime.Gosched()
	}
	return false
}
