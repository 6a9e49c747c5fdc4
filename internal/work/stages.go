package work

import (
	"runtime"
	"sync/atomic"
	"time"
)

// Stages runs task(worker, stage, i) for every i < counts[stage], and finishes
// each stage before it starts the next. It uses at most `workers` threads,
// numbered from 0.
//
// The threads share one queue for all stages and poll between them, because
// waking a parked thread takes longer than most tasks.
func (t *Team) Stages(workers int, counts []int, task func(worker, stage, i int)) {
	hired := t.hire(workers - 1)
	if hired == 0 {
		for stage, count := range counts {
			for i := range count {
				t.Check()
				task(0, stage, i)
			}
		}
		return
	}
	var q struct{ joined, taken, finished atomic.Int64 }
	c := &crew{team: t}
	serve := func() {
		worker := int(q.joined.Add(1) - 1)
		stage, start := 0, 0
		for {
			n := int(q.taken.Add(1) - 1)
			for ; n >= start+counts[stage]; stage++ {
				if start += counts[stage]; stage == len(counts)-1 {
					return
				}
			}
			await(func() bool { return q.finished.Load() >= int64(start) || c.failure.Load() != nil })
			if c.failure.Load() != nil {
				return
			}
			t.Check()
			task(worker, stage, n-start)
			q.finished.Add(1)
		}
	}
	c.run(hired, serve, serve)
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
