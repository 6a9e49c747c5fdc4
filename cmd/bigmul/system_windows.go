package main

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

var stopSignals = []stopSignal{{os.Interrupt, exitInterrupt}, {syscall.SIGTERM, 143}}

func surviveBrokenPipes() {}

func isBrokenPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}

func copyOwner(*os.File, fs.FileInfo) {}
