package bench

import (
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// buildCommand returns the path of a fresh build of the command.
func buildCommand(b *testing.B) string {
	path := filepath.Join(b.TempDir(), "bigmul.exe") // Only Windows minds the ending.
	out, err := exec.CommandContext(b.Context(), "go", "build", "-o", path, "../cmd/bigmul").CombinedOutput()
	require.NoError(b, err, string(out))
	return path
}

// A processTime is how long a process ran, and how much of the processors it used.
type processTime struct{ wall, busy time.Duration }

// keepBest runs copies of a job at once and throws their output away. It keeps their
// times if they were faster.
func (best *processTime) keepBest(b *testing.B, command string, copies, threads int, job ...string) {
	cmds := make([]*exec.Cmd, copies)
	start := time.Now()
	for i := range cmds {
		cmds[i] = exec.CommandContext(b.Context(), command, append(job, "--quiet", "--threads", strconv.Itoa(threads))...)
		require.NoError(b, cmds[i].Start())
	}
	var took processTime
	for _, cmd := range cmds {
		require.NoError(b, cmd.Wait())
		took.busy += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	if took.wall = time.Since(start); best.wall == 0 || took.wall < best.wall {
		*best = took
	}
}

// BenchmarkSerialShare runs whole processes of the command on one thread and on all,
// in turns, and keeps the best of each.
//
//   - two-processes is the speed-up of two separate processes on one thread each. They
//     share no work, so this is about the most that two threads can gain on the machine.
//   - serial-% is the share of one thread's time that Amdahl's law would need to be
//     serial to explain the speed-up. It takes in what threads lose by sharing caches
//     and memory.
//   - idle-% is that share as found from the time for which processors stood idle.
//     It leaves out short waits, during which threads poll.
//   - est-16-cores is the speed-up that serial-% predicts. It is no measurement.
func BenchmarkSerialShare(b *testing.B) {
	threads := runtime.GOMAXPROCS(0)
	if threads < 2 {
		b.Skip("it needs two processors")
	}
	command := buildCommand(b)
	for _, job := range [][2]string{{"pi", "1e7"}, {"pi", "4e7"}, {"factorial", "5e6"}, {"factorial", "1.5e7"}, {"fib", "2e8"}} {
		b.Run("job="+job[0]+"/n="+job[1], func(b *testing.B) {
			var one, all, pair processTime
			for b.Loop() {
				one.keepBest(b, command, 1, 1, job[:]...)
				all.keepBest(b, command, 1, threads, job[:]...)
				pair.keepBest(b, command, 2, 1, job[:]...)
			}
			n, speedUp := float64(threads), one.wall.Seconds()/all.wall.Seconds()
			serial := (n/speedUp - 1) / (n - 1)
			idle := (n*all.wall.Seconds() - all.busy.Seconds()) / (n - 1) / one.wall.Seconds()
			b.ReportMetric(float64(all.wall), "ns/op")
			b.ReportMetric(speedUp, "speed-up")
			b.ReportMetric(2*one.wall.Seconds()/pair.wall.Seconds(), "two-processes")
			b.ReportMetric(100*serial, "serial-%")
			b.ReportMetric(100*idle, "idle-%")
			b.ReportMetric(1/(serial+(1-serial)/16), "est-16-cores")
		})
	}
}
