package calibrate

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/tuning"
)

func TestEveryThresholdHasAProbe(t *testing.T) {
	var names []string
	for _, f := range new(tuning.Thresholds).Fields() {
		names = append(names, f.Name)
	}
	require.ElementsMatch(t, names, probeNames())
}

func TestEveryProbeRunsOnBothSides(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		s := sweep{ctx: t.Context(), backend: backend, thresholds: tuning.Smallest()}
		for _, p := range probes {
			p.least, p.highest = 0, lowest(p.name)+max(lowest(p.name)/8, 1)
			_, curve, err := p.search(s, p)
			require.NoError(t, err, p.name)
			require.Len(t, curve, 2, p.name)
		}
	})
}

// simulate searches for Mul.FFT on a machine where a job of size n has the given cost.
func simulate(t *testing.T, search func(sweep, probe) (int, []Point, error), cost func(threshold, n int) float64) int {
	var now time.Time
	s := sweep{ctx: t.Context(), plan: timing.Plan{Clock: func() time.Time { return now }}, thresholds: tuning.Smallest()}
	found, _, err := search(s, probe{name: "Mul.FFT", highest: 1000, job: func(e *mul.Engine, n int) timing.Loop {
		return func(int) { now = now.Add(time.Duration(cost(e.Tuning.Mul.FFT, n))) }
	}})
	require.NoError(t, err)
	return found
}

func TestCrossover(t *testing.T) {
	// The faster method costs `slope` a limb, except for a fluke at one size.
	meetingAt := func(slope int) func(int, int) float64 {
		return func(threshold, n int) float64 {
			switch {
			case n < threshold:
				return float64(n * n)
			case n == 20:
				return float64(n * n / 2)
			}
			return float64(slope * n)
		}
	}
	require.Equal(t, 102, simulate(t, crossover, meetingAt(100)))
	require.Zero(t, simulate(t, crossover, meetingAt(2000)))
}

func TestOptimum(t *testing.T) {
	require.Equal(t, 64, simulate(t, optimum, func(threshold, n int) float64 {
		return float64(n) * (100 + math.Abs(float64(threshold-64)))
	}))
}

func TestSelect(t *testing.T) {
	names, err := Select([]string{"modular.digits", "Mul.FFT"})
	require.NoError(t, err)
	require.Equal(t, []string{"Mul.FFT", "Modular.Digits"}, names)
	names, err = Select([]string{"mul"})
	require.NoError(t, err)
	require.Contains(t, names, "Mul.FFTSqr")
	require.NotContains(t, names, "Modular.Digits")
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, Run(ctx, timing.Plan{}, cpu.Portable, probeNames(), nil), context.Canceled)
}

func TestRetiredThresholdsAreStillAccepted(t *testing.T) {
	names, err := Select([]string{"mul.schoolbook", "Modular.GCD", "Mul.FFT"})
	require.NoError(t, err)
	require.Equal(t, []string{"Mul.FFT"}, names)
}

func TestFormerNamesStillSelect(t *testing.T) {
	names, err := Select([]string{"quotient.text", "Poly.NTTShort"})
	require.NoError(t, err)
	require.Equal(t, []string{"Radix.Text", "Poly.NTTThin"}, names)
}
