package scratch

import (
	"runtime"
	"sync/atomic"
	"time"
)

// A clock times the release of idle memory.
type clock interface {
	// schedule has tick called once, a tick from now, and returns true. If it cannot
	// do that from this goroutine, it returns false and has retry called from another.
	schedule(tick, retry func()) bool
}

// tickTime is long enough that mapping memory again costs a program a few percent
// of the pause at most.
const tickTime = time.Second

// realClock keeps no goroutine, and no timer while there is nothing to release.
type realClock struct{ retrying atomic.Bool }

func (c *realClock) schedule(tick, retry func()) bool {
	if !inBubble() {
		time.AfterFunc(tickTime, tick)
		return true
	}
	// A timer or goroutine that starts in a bubble ends with it. A cleanup does not:
	// it runs outside, after the next collection.
	if c.retrying.CompareAndSwap(false, true) {
		// An object with a pointer never shares its allocation, so it dies at once.
		runtime.AddCleanup(new(*byte), func(retry func()) {
			c.retrying.Store(false)
			retry()
		}, retry)
	}
	return false
}

// inBubble reports whether the caller runs on the fake clock of testing/synctest,
// the only one whose times have no monotonic reading for Round(0) to strip.
func inBubble() bool {
	now := time.Now()
	return now == now.Round(0)
}
