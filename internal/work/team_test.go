package work

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func newTeam(ctx context.Context, t *testing.T, threads int) *Team {
	before := runtime.GOMAXPROCS(8)
	team := NewTeam(ctx, threads)
	t.Cleanup(func() {
		runtime.GOMAXPROCS(before)
		require.EqualValues(t, threads-1, team.spare.Load(), "every thread is given back")
	})
	return team
}

func TestNestedWorkKeepsToTheBudget(t *testing.T) {
	const threads, depth = 3, 7
	team := newTeam(t.Context(), t, threads)
	var running, leaves atomic.Int64
	var descend func(depth int)
	descend = func(depth int) {
		if depth > 0 {
			team.Fork(func() { descend(depth - 1) }, func() { descend(depth - 1) })
			return
		}
		team.Each(4, func(int) {
			assert.LessOrEqual(t, running.Add(1), int64(threads))
			runtime.Gosched()
			running.Add(-1)
			leaves.Add(1)
		})
	}
	descend(depth)
	require.EqualValues(t, 4<<depth, leaves.Load())
}

func TestAHelpersPanicReachesTheCaller(t *testing.T) {
	team := newTeam(t.Context(), t, 2)
	require.PanicsWithValue(t, "broken", func() {
		var err error
		defer Catch(&err)
		team.Fork(func() {}, func() { panic("broken") })
	})
}

// A callback may end its goroutine, as t.Fatal does. Its task is then unfinished.
func TestGoexitEndsTheCallerOnceAllHaveStopped(t *testing.T) {
	for exiting := range 2 {
		team := newTeam(t.Context(), t, 2)
		var finished atomic.Bool
		var tasks [2]func()
		tasks[exiting], tasks[1-exiting] = runtime.Goexit, func() {
			time.Sleep(10 * time.Millisecond)
			finished.Store(true)
		}
		var caller sync.WaitGroup
		caller.Go(func() {
			defer func() { assert.True(t, finished.Load(), "the caller left a helper running") }()
			team.Fork(tasks[0], tasks[1])
			assert.Fail(t, "the caller went on with half of the work")
		})
		caller.Wait()
	}
}
