//go:build unix

package main

import (
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
)

// SIGQUIT is here because the runtime would answer it with a stack trace.
var stopSignals = []stopSignal{
	{syscall.SIGHUP, 129},
	{syscall.SIGINT, exitInterrupt},
	{syscall.SIGQUIT, 131},
	{syscall.SIGTERM, 143},
}

// surviveBrokenPipes makes a write to a closed pipe an error instead of a death.
func surviveBrokenPipes() { signal.Ignore(syscall.SIGPIPE) }

func isBrokenPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// copyOwner gives f the owner and the group of old, as far as this user may.
func copyOwner(f *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = f.Chown(-1, int(stat.Gid))
	}
}
