package process

import (
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

// remains are what is known about a child that has ended.
type remains struct {
	status    syscall.WaitStatus
	lastWords string // what the Go runtime wrote

	cpuSeconds, cpuLimit float64
	ulimits              []memlimit.Limit
}

func remainsOf(child *os.ProcessState, lastWords string) remains {
	limit := unix.Rlimit{Max: math.MaxUint64}
	_ = unix.Getrlimit(unix.RLIMIT_CPU, &limit) // a failure leaves it unlimited
	return remains{
		status:     child.Sys().(syscall.WaitStatus),
		lastWords:  lastWords,
		cpuSeconds: (child.UserTime() + child.SystemTime()).Seconds(),
		cpuLimit:   float64(limit.Max),
		ulimits:    memlimit.Ulimits(),
	}
}

// nearlyAll is the share of ulimit -t that counts as all of it. The kernel
// enforces the limit by a coarser clock than the one that it reports.
const nearlyAll = 0.8

// cause returns why the child died, or nil if it ended by its own choice.
func (r remains) cause() error {
	const runtimeFailure = 2 // the Go runtime's exit code
	if r.status.Exited() && (r.status.ExitStatus() != runtimeFailure || r.lastWords == "") {
		return nil
	}
	for _, stop := range Stops {
		if stop.Signal == r.status.Signal() {
			return stop // it came before the child was listening
		}
	}
	killed := r.status.Signal() == syscall.SIGKILL
	switch firstLine, _, _ := strings.Cut(r.lastWords, "\n"); {
	case strings.Contains(r.lastWords, "out of memory"), strings.Contains(r.lastWords, "cannot allocate memory"):
		return errors.New("out of memory")
	case killed && r.cpuSeconds >= nearlyAll*r.cpuLimit:
		return fmt.Errorf("out of processor time: ulimit -t is %.0f s", r.cpuLimit)
	case killed:
		return errors.New("killed, most likely for lack of memory")
	case firstLine == "":
		return fmt.Errorf("ended by a signal: %v", r.status.Signal())
	case len(r.ulimits) > 0:
		// The runtime does not always notice a refusal of memory, and then faults later.
		return fmt.Errorf("crashed, most likely out of memory under %s: %s", r.ulimits[0].Name, firstLine)
	default:
		return fmt.Errorf("internal error: %s", firstLine)
	}
}
