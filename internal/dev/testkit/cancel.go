package testkit

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

const (
	// A job with fewer checkpoints looks at its context on the way in, if at all.
	fewestCheckpoints = 4
	// A job is followed no further than this, so it may be one that never ends.
	mostCheckpoints = 1 << 14
	// Under -short, about this many of the chosen checkpoints are tried.
	shortCheckpoints = 3
)

// Cancelled ends the context of job at chosen checkpoints (calls of Team.Check). It
// fails unless the job then stops at once, unwinds with the context's error, and
// releases all its scratch memory.
//
// A first run on one thread chooses each checkpoint that has a new call site on its
// stack, so that every call which can be cancelled is unwound at least once. The job
// then runs once for each, and a few times on all threads: keep it to milliseconds.
// It must take the same steps each time.
func Cancelled(t *testing.T, job func(*mul.Engine)) {
	t.Helper()
	if err := cancelEverywhere(job); err != nil {
		t.Fatal(err)
	}
}

func cancelEverywhere(job func(*mul.Engine)) error {
	chosen, total, err := chooseCheckpoints(job)
	if err != nil {
		return err
	}
	if total < fewestCheckpoints {
		return fmt.Errorf("the job has only %d checkpoints: it does not look at its context as it works, or is too small to show that", total)
	}
	step, onAllThreads := 1, []int64{total / 4, total / 2}
	if testing.Short() {
		step, onAllThreads = len(chosen)/shortCheckpoints+1, onAllThreads[:1]
	}
	for i := step / 2; i < len(chosen); i += step {
		if err := (&countdown{last: chosen[i]}).run(job, 1); err != nil {
			return err
		}
	}
	for _, last := range onAllThreads {
		if err := (&countdown{last: last}).run(job, 0); err != nil {
			return err
		}
	}
	return nil
}

// chooseCheckpoints runs job, and returns the numbers of the checkpoints that show
// a call site for the first time, and the count of all.
func chooseCheckpoints(job func(*mul.Engine)) (chosen []int64, total int64, err error) {
	seen := map[uintptr]bool{}
	var stack [256]uintptr
	survey := countdown{last: mostCheckpoints, visit: func(checkpoint int64) {
		known := len(seen)
		for _, site := range stack[:runtime.Callers(0, stack[:])] {
			seen[site] = true
		}
		if len(seen) > known {
			chosen = append(chosen, checkpoint)
		}
	}}
	err = survey.run(job, 1)
	return chosen, survey.passed.Load(), err
}

// A countdown is a context that ends at a checkpoint, counted from 1.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	last   int64
	passed atomic.Int64
	visit  func(checkpoint int64) // may be nil
}

func (c *countdown) Err() error {
	checkpoint := c.passed.Add(1)
	if c.visit != nil {
		c.visit(checkpoint)
	}
	if checkpoint < c.last {
		return nil
	}
	c.cancel()
	return c.Context.Err()
}

// run runs job under c, and says what it did wrong. The job may finish before the
// last checkpoint, as it has other checkpoints on more threads or with warm caches.
func (c *countdown) run(job func(*mul.Engine), threads int) error {
	c.Context, c.cancel = context.WithCancel(context.Background())
	defer c.cancel()
	e := mul.New(c, threads)
	ledger := scratch.OpenLedger(*traceScratch)
	defer ledger.Close()
	err := func() (err error) {
		defer work.Catch(&err)
		job(e)
		return nil
	}()

	what := fmt.Sprintf("with the context ending at checkpoint %d, on %d threads", c.last, e.Team.Threads())
	switch leaks, beyond := ledger.Close(), c.passed.Load()-c.last; {
	case beyond >= 0 && !errors.Is(err, context.Canceled):
		return fmt.Errorf("%s: got error %v", what, err)
	case beyond > 0 && threads == 1:
		return fmt.Errorf("%s: the job went on for %d more", what, beyond)
	case len(leaks) > 0:
		return fmt.Errorf("%s: %d blocks of scratch memory were never released; -scratch.trace says whose. One is of %s", what, len(leaks), leaks[0])
	}
	return nil
}
