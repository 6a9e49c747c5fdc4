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

// tickTime is how long memory must lie idle before it is released. It is long enough that mapping
// the memory again takes a few percent of that pause at most.
const tickTime = time.Second

// realClock is the clock outside tests. It keeps no goroutine, and no timer while there is nothing
// to release.
type realClock struct{ retrying atomic.Bool }

func (c *realClock) schedule(tick, retry func()) bool {
	if !inBubble() {
		time.AfterFunc(tickTime, tick)
		return true
	}
	// The caller is in a bubble of testing/synctest. A timer or goroutine that started here would
	// end with the bubble, and the memory would never be released. A cleanup runs outside it,
	// after the next collection, so the retry is attached to an object that is garbage from the
	// start.
	if c.retrying.CompareAndSwap(false, true) {
		// The object holds a pointer, since tiny objects without one may share an allocation with
		// others that live on.
		runtime.AddCleanup(new(*byte), func(retry func()) {
			c.retrying.Store(false)
			retry()
		}, retry)
	}
	return false
}

// inBubble reports whether the caller runs on the fake clock of testing/synctest. Only that
// clock's times have no monotonic reading, so only they are unchanged by Round(0), which strips
// one.
func inBubble() bool {
	now := time.Now()
	return now == now.Round(0)
}
