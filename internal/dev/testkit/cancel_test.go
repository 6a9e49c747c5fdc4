package testkit

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

func passCheckpoints(e *mul.Engine, n int) {
	for range n {
		e.Team.Check()
	}
}

func TestCancelledPassesASoundJob(t *testing.T) {
	Cancelled(t, func(e *mul.Engine) {
		defer scratch.Get(1).Release()
		for {
			e.Team.Check()
		}
	})
}

func TestCancelledCatchesFaults(t *testing.T) {
	if testing.Short() {
		t.Skip("a short run does not try every call site")
	}
	for complaint, job := range map[string]func(*mul.Engine){
		"only 1 checkpoints": func(e *mul.Engine) { e.Team.Check() },
		"never released": func(e *mul.Engine) {
			passCheckpoints(e, 300)
			block := scratch.Get(1) // It leaks at one checkpoint in 1,001.
			passCheckpoints(e, 1)
			block.Release()
			passCheckpoints(e, 700)
		},
		"got error <nil>": func(e *mul.Engine) {
			defer work.Catch(new(error))
			passCheckpoints(e, 10)
		},
		"went on": func(e *mul.Engine) {
			defer e.Team.Check()
			passCheckpoints(e, 10)
		},
	} {
		require.ErrorContains(t, cancelEverywhere(job), complaint)
	}
}

func TestScratchIsAudited(t *testing.T) {
	require.True(t, scratch.Audit(true))
}
