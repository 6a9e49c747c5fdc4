package main

import (
	"os"
	"runtime/debug"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

// tuneCollector suits the collector to a job of the given size, unless the user
// has set it. A large job's heap is a few long slices without pointers, so a
// collection costs almost nothing, and far less than the fresh pages that it
// saves. The limit matters on systems where scratch memory is on the heap too.
func tuneCollector(need memlimit.Bytes) {
	if need < 64*memlimit.MB { // A smaller job is over in a fraction of a second either way.
		return
	}
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(1.1 * need))
	}
}

// returnGarbage gives so much dead heap back to the system, if that is worth a
// collection. The text of a long list is dead once it has been read, and scratch
// memory, which lies outside the heap, could not reuse its place.
func returnGarbage(garbage memlimit.Bytes) {
	if garbage >= 16*memlimit.MB { // Less is about what the process takes when idle.
		debug.FreeOSMemory()
	}
}
