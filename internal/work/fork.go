package work

import "slices"

// ForkLimbs is the size of subtree from which a Fork repays its cost. Such a tree
// takes a few hundred microseconds, and waking a thread about sixty.
const ForkLimbs = 2048

// For returns t if work on the given limbs repays a Fork, and otherwise the team of
// one thread.
func (t *Team) For(limbs int) *Team {
	if limbs < ForkLimbs {
		return nil
	}
	return t
}

// An offer is the second half of a Fork that found no thread spare.
//
// A thread that comes free takes the oldest offer. In a tree that is the largest
// subtree not yet begun, so threads work apart for long stretches, and share single
// products only near the root.
type offer struct {
	crew
	task func()
}

// Fork runs a and b, side by side if a thread is spare or comes free while a runs.
// Starting one costs tens of microseconds, so each should take much longer than that.
func (t *Team) Fork(a, b func()) {
	t.Check()
	if t.Threads() == 1 {
		a()
		b()
		return
	}
	o := &offer{crew{team: t}, b}
	o.run(func() {
		t.post(o)
		defer t.withdraw(o) // in case a unwinds
		a()
		if t.withdraw(o) {
			b()
		}
	})
}

// post starts o on a spare thread, or leaves it for the next that comes free.
func (t *Team) post(o *offer) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.hire(1) == 1 {
		o.start(1, o.task)
	} else {
		t.offers = append(t.offers, o)
	}
}

// withdraw takes o back, and reports whether it was still waiting.
func (t *Team) withdraw(o *offer) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	i := slices.Index(t.offers, o)
	if i >= 0 {
		t.offers = slices.Delete(t.offers, i, i+1)
	}
	return i >= 0
}

// passOnThread gives a thread that has finished to the oldest offer, or back to
// the budget.
func (t *Team) passOnThread() {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if len(t.offers) == 0 {
		t.spare.Add(1)
		return
	}
	o := t.offers[0]
	t.offers = slices.Delete(t.offers, 0, 1)
	o.start(1, o.task)
}
