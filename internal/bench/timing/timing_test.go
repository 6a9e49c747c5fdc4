package timing

import (
	"context"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// A simulation has a clock that only its loops advance, and logs their calls.
type simulation struct {
	now time.Time
	log strings.Builder
}

func (s *simulation) plan(rounds int, patience time.Duration) Plan {
	return Plan{Turn: time.Millisecond, Rounds: rounds, Patience: patience, Clock: func() time.Time { return s.now }}
}

// loop costs each of the given times in turn for a job, and then the last for ever.
func (s *simulation) loop(name string, costs ...time.Duration) Loop {
	return func(times int) {
		s.log.WriteString(name)
		s.now = s.now.Add(costs[0] * time.Duration(times))
		if len(costs) > 1 {
			costs = costs[1:]
		}
	}
}

func TestLoopsTakeTurnsAndKeepTheirBest(t *testing.T) {
	var s simulation
	const ms = time.Millisecond
	best, err := s.plan(2, 0).Race(t.Context(), s.loop("a", 9*ms, 2*ms, 3*ms), s.loop("b", 5*ms, 6*ms, 4*ms))
	require.NoError(t, err)
	require.Equal(t, "ababab", s.log.String())
	require.Equal(t, []Best{{0.002, 3}, {0.004, 3}}, best)
}

func TestShortJobIsRepeatedToFillATurn(t *testing.T) {
	var s simulation
	best, err := s.plan(3, 0).Race(t.Context(), s.loop("a", 5*time.Millisecond, 10))
	require.NoError(t, err)
	require.InEpsilon(t, 10e-9, best[0].Seconds, 1e-9)
	require.GreaterOrEqual(t, s.now.Sub(time.Time{}), 8*time.Millisecond)
}

func TestSlowLoopDropsOutAndItsRivalWarmsUpAgain(t *testing.T) {
	var s simulation
	best, err := s.plan(2, time.Second).Race(t.Context(), s.loop("a", time.Millisecond), s.loop("b", time.Minute))
	require.NoError(t, err)
	require.Equal(t, "abaaa", s.log.String())
	require.Equal(t, []Best{{0.001, 3}, {60, 1}}, best)
}

func TestCancellationEndsTheRace(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Plan{Rounds: 1}.Race(ctx, func(int) { cancel() }, func(int) { t.Error("ran after the cancellation") })
	require.ErrorIs(t, err, context.Canceled)
}

func TestForecast(t *testing.T) {
	const limit = 30 * time.Second
	for _, exponent := range []float64{1.1, 1.585, 2} {
		for _, full := range []time.Duration{time.Millisecond, 25 * time.Second, 35 * time.Second, 100 * time.Hour} {
			var spent time.Duration
			exceeds := Exceeds(t.Context(), limit, 24, func(h int) time.Duration {
				cost := time.Duration(float64(full) / math.Pow(2, exponent*float64(h)))
				spent += cost
				return cost
			})
			require.Equal(t, full > limit, exceeds, "%v at exponent %v", full, exponent)
			require.Less(t, spent, limit/10)
		}
	}
}
