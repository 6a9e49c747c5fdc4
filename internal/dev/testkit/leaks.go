package testkit

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/bigmul/bigmul/internal/scratch"
)

var traceScratch = flag.Bool("scratch.trace", false, "say where each leaked block of scratch memory was borrowed")

// A run with benchmarks is left out of audit mode, which would slow them. Flags
// have not been parsed yet.
func init() {
	scratch.Audit(!slices.ContainsFunc(os.Args, func(arg string) bool {
		name, _, _ := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		return name == "test.bench"
	}))
}

// NoLeaks fails the test if scratch memory that is borrowed from now on is still
// lent when the test ends. It watches the whole process, so the test must not run
// in parallel with others.
//
// Under the race detector it does nothing: its lock would order the threads' steps,
// and so hide their races.
func NoLeaks(t testing.TB) {
	if scratch.UnderRace {
		return
	}
	ledger := scratch.OpenLedger(*traceScratch)
	t.Cleanup(func() {
		if leaks := ledger.Close(); len(leaks) > 0 && !t.Failed() {
			t.Errorf("%d blocks of scratch memory were never released; -scratch.trace says whose. One is of %s", len(leaks), leaks[0])
		}
	})
}
