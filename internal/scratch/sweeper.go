package scratch

import "sync/atomic"

// A Sweeper lets go of idle things that another package keeps, on the clock of this one.
type Sweeper struct {
	// Sweep drops what has not been used since it was last called, and reports whether anything
	// is left.
	Sweep func() (again bool)

	clock   realClock
	ticking atomic.Bool
}

// Start has Sweep called every second until it leaves nothing. Call it after each addition.
func (s *Sweeper) Start() {
	if s.ticking.CompareAndSwap(false, true) && !s.clock.schedule(s.tick, s.tick) {
		s.ticking.Store(false)
	}
}

func (s *Sweeper) tick() {
	// An addition that Sweep misses finds the flag cleared, and so starts the clock itself.
	s.ticking.Store(false)
	if s.Sweep() {
		s.Start()
	}
}
