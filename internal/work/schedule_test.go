package work

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStepsKeepTheirOrder(t *testing.T) {
	for _, threads := range []int{1, 2, 8} {
		// A step records each task that it does as one bit.
		type record struct {
			tasks int
			done  atomic.Int64
		}
		finished := func(records []*record) {
			for _, r := range records {
				assert.EqualValues(t, 1<<r.tasks-1, r.done.Load())
			}
		}
		newStep := func(tasks int, after []*record) (Step, *record) {
			r := &record{tasks: tasks}
			return Step{Tasks: tasks, Do: func(worker, task int) {
				assert.Less(t, worker, threads)
				finished(after)
				runtime.Gosched()
				r.done.Add(1 << task)
			}}, r
		}
		var s Schedule
		var all []*record
		for _, counts := range [][]int{{5, 0, 7, 3}, {9, 2}, {1, 1, 0}} {
			var track []Step
			start := len(all)
			for _, tasks := range counts {
				step, r := newStep(tasks, all[start:])
				track, all = append(track, step), append(all, r)
			}
			s.Tracks = append(s.Tracks, track)
		}
		var last *record
		s.Last, last = newStep(11, all)
		newTeam(t.Context(), t, threads).Run(threads, s)
		finished(append(all, last))
	}
}

// The first task cannot end before a task of the third track has run, which no
// thread calls its own. The second thread must not queue up behind the first.
func TestAThreadLeavesATrackThatIsHeldUp(t *testing.T) {
	started, helped := make(chan struct{}), make(chan struct{})
	step := func(do func()) Step { return Step{Tasks: 1, Do: func(int, int) { do() }} }
	var wentOn atomic.Bool
	newTeam(t.Context(), t, 2).Run(2, Schedule{Tracks: [][]Step{
		{step(func() { <-started })},
		{step(func() { close(started); <-helped }), step(func() { wentOn.Store(true) })},
		{step(func() { close(helped) })},
	}})
	require.True(t, wentOn.Load())
}

// The second thread is busy with the other half of a Fork when the schedule starts. The
// last two tasks can end only side by side.
func TestAScheduleHiresAThreadThatComesFree(t *testing.T) {
	team, begun := newTeam(t.Context(), t, 2), make(chan struct{})
	var met sync.WaitGroup
	met.Add(2)
	alone := Step{Tasks: 1, Do: func(int, int) {
		for close(begun); team.spare.Load() == 0; {
			runtime.Gosched()
		}
	}}
	var workers atomic.Int64
	together := Step{Tasks: 2, Do: func(worker, _ int) { workers.Or(1 << worker); met.Done(); met.Wait() }}
	team.Fork(func() { team.Run(2, Schedule{Tracks: [][]Step{{alone, together}}}) }, func() { <-begun })
	require.EqualValues(t, 0b11, workers.Load())
}

func TestCancellationUnwindsEveryThread(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	team := newTeam(ctx, t, 4)
	cancelling := Step{Tasks: 100, Do: func(_, task int) {
		if task == 10 {
			cancel()
		}
	}}
	unrelated := Step{Tasks: 100, Do: func(int, int) {}}
	tooLate := Step{Tasks: 100, Do: func(int, int) { assert.Fail(t, "a step began after the cancellation") }}
	err := func() (err error) {
		defer Catch(&err)
		team.Run(4, Schedule{[][]Step{{cancelling, tooLate}, {unrelated, unrelated}}, tooLate})
		return nil
	}()
	require.ErrorIs(t, err, context.Canceled)
}
