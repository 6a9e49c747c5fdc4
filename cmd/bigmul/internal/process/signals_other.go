//go:build !unix && !windows

package process

import (
	"os"
)

// Stops are the signals that end the command in an orderly way.
var Stops = []Stop{Interrupt}

func surviveBrokenPipes() {}

// IsBrokenPipe reports whether a write failed because its reader has left.
func IsBrokenPipe(error) bool { return false }

// raise does nothing, since this system has no death by a signal.
func raise(os.Signal) {}
