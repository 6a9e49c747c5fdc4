package main

import (
	"os"
	"runtime/debug"

	"github.com/bigmul/bigmul/internal/memlimit"
)

func tuneCollector(need memlimit.Bytes) {
	if os.Getenv("GOGC") == "" && need > 64*memlimit.MB {
		debug.SetGCPercent(25)
	}
}
