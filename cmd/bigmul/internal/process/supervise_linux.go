package process

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"syscall"

	"golang.org/x/term"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

// arenasVariable is read by glibc as a program starts. Without it, a build with
// cgo wastes 64 MB of ulimit -v on each thread.
const arenasVariable = "MALLOC_ARENA_MAX"

// pipeToSupervisor keeps a supervised process's first os.Stderr alive. The collector would
// otherwise close descriptor 2, where the runtime writes its last words.
//
//lint:ignore U1000 Holding the file is its whole job.
var pipeToSupervisor *os.File

// Supervise runs the command again as a child if it could run out of memory:
// under a ulimit, or when it is unguarded by an estimate. It returns the child's
// exit code, or the cause of its death.
//
// Go answers a failed allocation with a stack trace that no code in the process
// can stop. So the child's descriptor 2 is a pipe, and its death becomes one line.
func Supervise(unguarded bool) (code int, supervised bool, death error) {
	if fd, err := strconv.Atoi(os.Getenv(stderrVariable)); err == nil {
		pipeToSupervisor, os.Stderr = os.Stderr, os.NewFile(uintptr(fd), "/dev/stderr")
		return 0, false, nil
	}
	if !unguarded && len(memlimit.Ulimits()) == 0 {
		return 0, false, nil
	}
	program, err := os.Executable()
	if err != nil {
		return 0, false, nil
	}
	if os.Getenv(arenasVariable) == "" {
		// If this fails, the command only has less room.
		_ = syscall.Exec(program, os.Args, append([]string{arenasVariable + "=1"}, os.Environ()...))
	}
	// A fixed number could be a descriptor that the user has passed, as in @/dev/fd/3.
	fd, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return 0, false, nil
	}
	defer syscall.Close(fd)

	var lastWords bytes.Buffer
	child := exec.Command(program, os.Args[1:]...)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, &lastWords
	child.Env = append(os.Environ(), fmt.Sprint(stderrVariable, "=", fd))
	child.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread() // Pdeathsig follows the thread
	defer runtime.UnlockOSThread()
	stops := notifyStops()
	if child.Start() != nil {
		return 0, false, nil
	}
	go func() {
		for stop := range stops {
			_ = child.Process.Signal(stop) // fails only once it has ended
		}
	}()
	if err := child.Wait(); child.ProcessState == nil {
		return 0, true, err
	}
	if err := remainsOf(child.ProcessState, lastWords.String()).cause(); err != nil {
		if term.IsTerminal(syscall.Stderr) {
			fmt.Fprint(os.Stderr, "\r\x1b[K") // the progress bar
		}
		return 0, true, err
	}
	_, _ = lastWords.WriteTo(os.Stderr)
	return child.ProcessState.ExitCode(), true, nil
}
