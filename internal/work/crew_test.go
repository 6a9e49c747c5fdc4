package work

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

//go:noinline
func faultyKernel() { panic(io.ErrShortWrite) }

// panicOnAHelpersHelper needs a team of three.
func panicOnAHelpersHelper(team *Team) (err error) {
	defer Catch(&err)
	team.Fork(func() {}, func() { team.Fork(func() {}, faultyKernel) })
	return nil
}

func TestRecoverGetsTheHelpersOwnValue(t *testing.T) {
	team := newTeam(t.Context(), t, 3)
	require.PanicsWithValue(t, io.ErrShortWrite, func() { _ = panicOnAHelpersHelper(team) })
	require.Contains(t, *team.firstPanic.Load(), "faultyKernel")
}

func TestCrashShowsTheHelpersStack(t *testing.T) {
	const childVariable = "BIGMUL_TEST_CRASH"
	if os.Getenv(childVariable) != "" {
		_ = panicOnAHelpersHelper(newTeam(t.Context(), t, 3))
		return
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), childVariable+"=1")
	report, err := child.CombinedOutput()
	if _, ran := errors.AsType[*exec.ExitError](err); err != nil && !ran {
		t.Skip("this binary cannot start itself, as under an emulator:", err)
	}
	require.Regexp(t, `(?s)work\.faultyKernel.*panic: short write`, string(report))
}

func TestCancellationHidesNoPanic(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	team := newTeam(ctx, t, 2)
	require.PanicsWithValue(t, io.ErrShortWrite, func() {
		defer Catch(new(error))
		team.Fork(func() {
			cancel()
			team.Check()
		}, func() {
			for team.spare.Load() == 0 { // The first member has yet to fail.
				runtime.Gosched()
			}
			faultyKernel()
		})
	})
}

// BenchmarkHelperStart reports how long the second half of a Fork waits for its
// thread while the first half is busy, after the other threads have gone to sleep.
func BenchmarkHelperStart(b *testing.B) {
	team := NewTeam(b.Context(), 2)
	if team.Threads() < 2 {
		b.Skip("it needs two processors")
	}
	var waited time.Duration
	for b.Loop() {
		for start := time.Now(); time.Since(start) < 300*time.Microsecond; {
		}
		var started atomic.Bool
		start := time.Now()
		team.Fork(func() {
			for !started.Load() {
			}
			waited += time.Since(start)
		}, func() { started.Store(true) })
	}
	b.ReportMetric(float64(waited)/float64(b.N), "ns/op")
}
