package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

// stderrVariable gives a supervised process the descriptor of the user's
// standard error.
const stderrVariable = "BIGMUL_SUPERVISED_STDERR"

// arenasVariable is read by glibc as a program starts. Without it, a build with
// cgo wastes 64 MB of ulimit -v on each thread.
const arenasVariable = "MALLOC_ARENA_MAX"

// supervise runs the command again as a child, and returns its exit code, if it
// could run out of memory: under a ulimit, or with the estimate overridden. Go
// answers a failed allocation with a stack trace that no code in the process
// can stop, so the child's descriptor 2 is a pipe, and its death becomes one line.
func supervise(args []string) (code int, supervised bool) {
	if fd, err := strconv.Atoi(os.Getenv(stderrVariable)); err == nil {
		os.Stderr = os.NewFile(uintptr(fd), "/dev/stderr")
		return 0, false
	}
	overridden := slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--"+overrideFlag) })
	if !overridden && len(memlimit.Ulimits()) == 0 {
		return 0, false
	}
	program, err := os.Executable()
	if err != nil {
		return 0, false
	}
	if os.Getenv(arenasVariable) == "" {
		// If this fails, the command only has less room.
		_ = syscall.Exec(program, os.Args, append([]string{arenasVariable + "=1"}, os.Environ()...))
	}
	// A fixed number could be a descriptor that the user has passed, as in @/dev/fd/3.
	fd, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return 0, false
	}
	defer syscall.Close(fd)

	var lastWords bytes.Buffer
	child := exec.Command(program, args...)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, &lastWords
	child.Env = append(os.Environ(), fmt.Sprint(stderrVariable, "=", fd))
	child.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread() // Pdeathsig follows the thread
	defer runtime.UnlockOSThread()
	stops := notifyStops()
	if child.Start() != nil {
		return 0, false
	}
	go func() {
		for stop := range stops {
			_ = child.Process.Signal(stop) // fails only once it has ended
		}
	}()
	if err := child.Wait(); child.ProcessState == nil {
		return report(os.Stderr, err), true
	}
	if err := causeOfDeath(child.ProcessState.Sys().(syscall.WaitStatus), lastWords.String()); err != nil {
		if term.IsTerminal(syscall.Stderr) {
			fmt.Fprint(os.Stderr, "\r\x1b[K") // the progress bar
		}
		return report(os.Stderr, err), true
	}
	_, _ = lastWords.WriteTo(os.Stderr)
	return child.ProcessState.ExitCode(), true
}

// shortageSigns are what the runtime says when the system refuses it memory. The
// last is a frame: the collector's span queue faults instead of saying anything.
var shortageSigns = []string{
	"out of memory", "cannot allocate memory", "failed to reserve", "pthread_create failed", "runtime.(*spanQueue).",
}

// causeOfDeath returns nil if the child ended by its own choice.
func causeOfDeath(status syscall.WaitStatus, lastWords string) error {
	const runtimeFailure = 2 // the Go runtime's exit code
	if status.Exited() && (status.ExitStatus() != runtimeFailure || lastWords == "") {
		return nil
	}
	for _, stop := range stopSignals {
		if stop.signal == status.Signal() {
			return stop // it came before the child was listening
		}
	}
	for _, sign := range shortageSigns {
		if strings.Contains(lastWords, sign) {
			return errors.New("out of memory")
		}
	}
	switch firstLine, _, _ := strings.Cut(lastWords, "\n"); {
	case status.Signal() == syscall.SIGKILL:
		return errors.New("killed, most likely for lack of memory")
	case firstLine == "":
		return fmt.Errorf("ended by a signal: %v", status.Signal())
	default:
		return fmt.Errorf("internal error: %s", firstLine)
	}
}
