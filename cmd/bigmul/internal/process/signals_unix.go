//go:build unix

package process

import (
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// Stops are the signals that end the command in an orderly way. SIGQUIT is among
// them because the runtime would answer it with a stack trace.
var Stops = []Stop{
	{syscall.SIGHUP, 129},
	Interrupt,
	{syscall.SIGQUIT, 131},
	{syscall.SIGTERM, 143},
}

// surviveBrokenPipes makes a write to a closed pipe an error instead of a death.
func surviveBrokenPipes() { signal.Ignore(syscall.SIGPIPE) }

// IsBrokenPipe reports whether a write failed because its reader has left.
func IsBrokenPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// raise kills this process with the signal, or returns if that cannot be done
// quietly: SIGQUIT would bring the stack trace after all, and the first process
// of a container is immune to its own signals.
func raise(s os.Signal) {
	if s == syscall.SIGQUIT || os.Getpid() == 1 {
		return
	}
	signal.Reset(s)
	if syscall.Kill(os.Getpid(), s.(syscall.Signal)) == nil {
		time.Sleep(time.Second) // the signal may reach another thread a little later
	}
}
