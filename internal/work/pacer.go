package work

import (
	"runtime"
	"time"
)

// A Pacer remembers when one thread last let other goroutines run. The zero value
// has yet to start. It holds no pointers, so it may live in scratch memory.
type Pacer struct{ last time.Duration }

// A turn is how long a thread works before it yields: far less than the 10 to 20 ms
// after which the scheduler itself steps in.
const turn = time.Millisecond

// Times are measured from epoch, because time.Since reads one clock and time.Now two.
var epoch = time.Now()

// Pace is Check for long loops. If the team may hold every thread, it also yields
// once a turn, so that timers and other goroutines are not kept waiting.
func (t *Team) Pace(p *Pacer) {
	t.Check()
	if t == nil || !t.greedy {
		return
	}
	switch now := time.Since(epoch); {
	case p.last == 0:
		p.last = now
	case now-p.last > turn:
		runtime.Gosched()
		p.last = time.Since(epoch)
	}
}
