package scratch

import (
	"sync"
	"sync/atomic"
)

// keptTicks is how long a Kept value outlasts its last use. That is longer than for a block,
// because computing a value again costs far more than mapping memory again.
const keptTicks = 10

// A Kept holds a value that is costly to compute, and lets go of it once it has been idle for
// about ten seconds. The value lies on the Go heap, so it stays valid for whoever has loaded it.
// A Kept is safe for concurrent use, and its zero value is empty.
type Kept[T any] struct {
	value atomic.Pointer[T]
	idle  atomic.Int32 // ticks since the last use

	mutex   sync.Mutex
	clock   clock
	ticking bool // whether the clock owes a call of tick
}

// Load returns the value, which must not be changed, or nil if there is none.
func (k *Kept[T]) Load() *T {
	// Writing only once a tick keeps busy readers from fighting over a cache line.
	if k.idle.Load() != 0 {
		k.idle.Store(0)
	}
	return k.value.Load()
}

// Store replaces the value.
func (k *Kept[T]) Store(value *T) {
	k.idle.Store(0)
	k.value.Store(value)
	k.keepTicking()
}

// keepTicking runs the clock for as long as there is a value.
func (k *Kept[T]) keepTicking() {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.clock == nil {
		k.clock = new(realClock)
	}
	if !k.ticking && k.value.Load() != nil {
		k.ticking = k.clock.schedule(k.tick, k.keepTicking)
	}
}

func (k *Kept[T]) tick() {
	if k.idle.Add(1) > keptTicks {
		k.value.Store(nil)
	}
	k.mutex.Lock()
	k.ticking = false
	k.mutex.Unlock()
	k.keepTicking()
}
