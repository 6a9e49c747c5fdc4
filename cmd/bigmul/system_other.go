//go:build !unix && !windows

package main

import (
	"io/fs"
	"os"
)

var stopSignals = []stopSignal{{os.Interrupt, exitInterrupt}}

func surviveBrokenPipes() {}

func isBrokenPipe(error) bool { return false }

func copyOwner(*os.File, fs.FileInfo) {}
