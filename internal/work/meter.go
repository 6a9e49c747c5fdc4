package work

import (
	"math/bits"
	"sync"
)

// A Meter adds up the shares of one phase that threads finish, and reports the
// sum in order. A nil *Meter reports nothing.
type Meter struct {
	progress Progress
	phase    string
	mutex    sync.Mutex
	done     float64
}

// Start reports that a phase has begun, and returns its Meter.
func (p Progress) Start(phase string) *Meter {
	if p == nil {
		return nil
	}
	p(phase, 0)
	return &Meter{progress: p, phase: phase}
}

// Add records that a further share of the phase, out of 1, is done.
func (m *Meter) Add(share float64) {
	if m == nil || share == 0 {
		return
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.done = min(m.done+share, 1)
	m.progress(m.phase, m.done)
}

// Finish reports the phase as complete, whatever its shares rounded to.
func (m *Meter) Finish() { m.Add(1) }

// SplitShare divides the share of progress of a product tree, of so many limbs, between its root
// and its two subtrees together. The root of a small tree takes it all, which bounds the number of
// reports.
func SplitShare(share float64, limbs int) (root, subtrees float64) {
	const (
		// No one would see a finer step, or the microseconds that a shorter tree takes.
		leastShare, leastLimbs = 1.0 / 1024, 1024
		// The levels of a tree cost about the same, except for the lowest cheapLevels, whose short
		// products cost little.
		cheapLevels = 6
	)
	if share < leastShare || limbs < leastLimbs {
		return share, 0
	}
	root = share / float64(bits.Len(uint(limbs))-cheapLevels)
	return root, share - root
}
