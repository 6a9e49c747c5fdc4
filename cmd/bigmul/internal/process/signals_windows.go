package process

import (
	"errors"
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

// Stops are the signals that end the command in an orderly way.
var Stops = []Stop{Interrupt, {syscall.SIGTERM, 143}}

func surviveBrokenPipes() {}

// IsBrokenPipe reports whether a write failed because its reader has left.
func IsBrokenPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}

// raise does nothing, since this system has no death by a signal.
func raise(os.Signal) {}
