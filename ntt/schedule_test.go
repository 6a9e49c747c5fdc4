package ntt

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/work"
)

func holdsPointer(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Struct:
		for f := range t.Fields() {
			if holdsPointer(f.Type) {
				return true
			}
		}
		return false
	case reflect.Array:
		return holdsPointer(t.Elem())
	}
	return t.Kind() > reflect.Complex128 // the kinds up to there are the numbers
}

func TestAWorkspaceHoldsNoPointer(t *testing.T) {
	require.False(t, holdsPointer(reflect.TypeFor[workspace]()))
	require.True(t, holdsPointer(reflect.TypeFor[[1]walker]()))
}

// busyShare plays a schedule through by the rules of work.Team.Run, with no clock,
// and returns the share of the threads' time in which they have a task.
func busyShare(s work.Schedule, threads int, duration func(work.Step) float64) float64 {
	type track struct {
		steps []work.Step
		taken int     // tasks of steps[0]
		ready float64 // when steps[0] may begin
		ends  float64 // when the tasks taken so far will have ended
	}
	free, busy := make([]float64, threads), 0.0 // when each thread comes free
	play := func(tracks []track) (end float64) {
		for {
			// The thread that comes free first takes the task that is ready first,
			// and prefers its own track.
			thread := slices.Index(free, slices.Min(free))
			var next *track
			for i := range tracks {
				t := &tracks[(thread+i)%len(tracks)]
				if len(t.steps) > 0 && (next == nil || t.ready < next.ready && next.ready > free[thread]) {
					next = t
				}
			}
			if next == nil {
				return slices.Max(free)
			}
			step := next.steps[0]
			free[thread], busy = max(free[thread], next.ready)+duration(step), busy+duration(step)
			next.ends = max(next.ends, free[thread])
			next.taken++
			if next.taken == step.Tasks {
				next.steps, next.taken, next.ready = next.steps[1:], 0, next.ends
			}
		}
	}
	var tracks []track
	for _, steps := range s.Tracks {
		tracks = append(tracks, track{steps: steps})
	}
	end := play([]track{{steps: []work.Step{s.Last}, ready: play(tracks)}})
	return busy / end / float64(threads)
}

// scheduleOf returns the schedule of a product, but not the memory to run it.
func scheduleOf(coefficients, threads int, method columnMethod) (work.Schedule, shape) {
	j := &job{plan: plan{standardBasis(cpu.Portable, len(kernel.Primes)), method, shape{workers: threads}, 64}}
	method.layOut(&j.shape, coefficients)
	return j.schedule(), j.shape
}

// Two operands of 2^24 limbs are multiplied by a cyclic transform of 2^25 lanes.
func TestALongProductKeepsManyThreadsSupplied(t *testing.T) {
	t.Run("plain", func(t *testing.T) { keepsThreadsSupplied(t, plainColumns{}) })
	t.Run("fused", func(t *testing.T) { keepsThreadsSupplied(t, fusedColumns{}) })
}

func keepsThreadsSupplied(t *testing.T, method columnMethod) {
	const threads = 64
	s, _ := scheduleOf(1<<25, threads, method)
	for _, step := range append(slices.Concat(s.Tracks...), s.Last) {
		require.GreaterOrEqual(t, step.Tasks, 2*threads, step.Name)
	}

	// The other lengths leave a second half of few rows, or of an awkward number.
	whole := productCoefficients(1<<24, 1<<24, widthFor(1<<24))
	for _, threads := range []int{16, 64} {
		for _, coefficients := range []int{1 << 25, whole, 1<<25 + 1<<23 + 1<<18, 3 << 24} {
			s, shape := scheduleOf(coefficients, threads, method)
			share := busyShare(s, threads, func(step work.Step) float64 {
				// A task takes time for the lanes that it touches. A profile of the longest
				// products shows about five times as much for a lane of a row.
				switch step.Name {
				case "multiply":
					return 5 * float64(shape.columns)
				case "load y":
					return float64(shape.stripWidth * shape.height / 2)
				}
				return float64(3 * shape.stripWidth * shape.rows / 2)
			})
			t.Logf("%d coefficients on %d threads: %.1f%% busy (simulated)", coefficients, threads, 100*share)
			require.Greater(t, share, 0.9, "%d coefficients on %d threads", coefficients, threads)
		}
	}
}
