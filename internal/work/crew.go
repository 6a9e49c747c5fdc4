package work

import (
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// A crew is the caller and the helpers that it has hired for one piece of work.
// Each member gives its thread back to the team when it finishes, so that the
// others can hire it; the last one's thread passes to the caller.
type crew struct {
	team    *Team
	working atomic.Int64
	helpers sync.WaitGroup
	failure atomic.Pointer[failure] // nil while every member is working or has returned
}

// A failure is the way in which a member ended without returning.
type failure struct {
	value any // of its panic, or nil after runtime.Goexit
}

func (f *failure) isCancellation() bool {
	_, ok := f.value.(cancellation)
	return ok
}

// A panicSite is the stack on which a member panicked.
type panicSite string

func (s panicSite) Error() string {
	return "bigmul: a thread of this computation panicked here, with the value that follows:\n" + string(s)
}

// run runs own here, which may start helpers. However it ends, it does so only once
// all have finished.
func (c *crew) run(own func()) {
	c.working.Store(1)
	defer c.join()
	c.member(own)
}

// start runs help on each hired thread. A member must be working meanwhile.
func (c *crew) start(hired int, help func()) {
	c.working.Add(int64(hired))
	for range hired {
		c.helpers.Go(func() { c.member(help) })
	}
	// Go's scheduler reserves the newest goroutine for the current thread, and an idle thread
	// sleeps a little before it steals that one. An empty goroutine takes that place, so the
	// helper starts in under half the time (BenchmarkHelperStart). Only speed depends on this.
	go func() {}()
}

// member runs task as one of the crew. It records a panic or a Goexit, and passes its thread on
// unless it is the last to finish.
func (c *crew) member(task func()) {
	returned := false
	defer func() {
		if !returned {
			c.fail(&failure{recover()})
		}
		if c.working.Add(-1) > 0 {
			c.team.passOnThread()
		}
	}()
	task()
	returned = true
}

// fail records how a member ended. The first failure is kept, except that any other replaces a
// cancellation, which must not hide a fault. It is called before the member's stack unwinds, so
// that it can record where a panic began.
func (c *crew) fail(f *failure) {
	if f.value != nil && !f.isCancellation() && c.team != nil {
		// Only the first site is kept. Each enclosing crew sees the same panic again, but from the
		// join that repeats it.
		site := panicSite(debug.Stack())
		c.team.firstPanic.CompareAndSwap(nil, &site)
	}
	for {
		first := c.failure.Load()
		if first != nil && !first.isCancellation() || c.failure.CompareAndSwap(first, f) {
			return
		}
	}
}

// join waits for the helpers, and then ends as the failed member did, if any.
func (c *crew) join() {
	// A helper usually ends sooner than a parked thread would wake.
	poll(func() bool { return c.working.Load() == 0 })
	c.helpers.Wait()
	switch f := c.failure.Load(); {
	case f == nil:
	case f.value == nil:
		runtime.Goexit()
	case f.isCancellation() || c.team == nil:
		panic(f.value)
	default:
		// Two panics follow: first the site, and then, while that unwinds, the original value. A
		// recover gets only the later one, which is what the program expects. A crash prints both.
		defer func() { panic(f.value) }()
		panic(*c.team.firstPanic.Load())
	}
}
