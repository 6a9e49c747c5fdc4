package calibrate

import (
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
)

// A probe says how to measure one threshold.
type probe struct {
	name    string
	search  func(sweep, probe) (int, []Point, error)
	highest int                                    // value to try
	job     func(e *mul.Engine, n int) timing.Loop // a job that the threshold sees as of size n

	least         int                    // value to try, if the smallest valid one would only waste time
	allThreads    bool                   // the job gets every thread, and not just one
	sizes         []int                  // of the jobs of an optimum; nil for some beyond highest
	usedBy        func(cpu.Backend) bool // nil for every back end
	with, without []string               // methods forced on, and off, so that the job reaches this one
}

var (
	crossover = sweep.crossover
	optimum   = sweep.optimum
)

// probes has each method after those that it rests on.
var probes = slices.Concat(productProbes, quotientProbes, modularProbes, fractionProbes, polynomialProbes)
