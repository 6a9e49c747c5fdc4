// Package work shares a budget of threads among the parts of one computation,
// and stops them all when its context ends.
//
// Cancellation unwinds the stack with a private panic that [Catch] turns back
// into the context's error, so arithmetic code carries no error results. Code
// under a Team must therefore release what it holds with defer.
package work

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// A Team is the thread budget and the context of one computation. A nil *Team
// is one thread that is never cancelled.
type Team struct {
	ctx     context.Context // nil if it can never end
	threads int
	greedy  bool         // whether the budget is every thread that the process has
	spare   atomic.Int64 // threads of the budget that are not working

	mutex  sync.Mutex
	offers []*offer // oldest first; there are none while a thread is spare

	follower Progress   // nil unless somebody follows the team
	steps    *stepCount // of the phase that the follower sees

	firstPanic atomic.Pointer[panicSite]
}

// NewTeam returns a team of at most the given number of threads, the caller's
// included. Zero or less means GOMAXPROCS, which is also the upper limit.
func NewTeam(ctx context.Context, threads int) *Team {
	limit := runtime.GOMAXPROCS(0)
	if threads <= 0 || threads > limit {
		threads = limit
	}
	t := &Team{threads: threads, greedy: threads == limit}
	if ctx.Done() != nil {
		t.ctx = ctx
	}
	t.spare.Store(int64(threads - 1))
	return t
}

// Threads returns the size of the budget.
func (t *Team) Threads() int {
	if t == nil {
		return 1
	}
	return t.threads
}

// A cancellation is the value of the panic by which Check unwinds.
type cancellation struct{ err error }

// Check is a checkpoint: it unwinds to the enclosing Catch if the context has ended. It calls the
// context's Err exactly once, so that a test can count checkpoints by counting those calls.
func (t *Team) Check() {
	if t != nil && t.ctx != nil {
		t.unwindIfEnded()
	}
}

func (t *Team) unwindIfEnded() {
	if err := t.ctx.Err(); err != nil {
		panic(cancellation{err})
	}
}

// Catch, when deferred, stores a cancellation in *err. Other panics go on.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case cancellation:
		*err = r.err
	default:
		panic(r)
	}
}

// hire takes up to want spare threads from the budget, and returns how many.
func (t *Team) hire(want int) int {
	for t != nil {
		spare := t.spare.Load()
		n := min(spare, int64(want))
		if n <= 0 {
			break
		}
		if t.spare.CompareAndSwap(spare, spare-n) {
			return int(n)
		}
	}
	return 0
}

// Each runs task(0) to task(n-1), in any order, on the threads that are spare.
func (t *Team) Each(n int, task func(i int)) {
	var next atomic.Int64
	loop := func() {
		var pacer Pacer
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			t.Pace(&pacer)
			task(int(i))
		}
	}
	if hired := t.hire(n - 1); hired > 0 {
		c := &crew{team: t}
		c.run(func() {
			c.start(hired, loop)
			loop()
		})
	} else {
		loop()
	}
}
