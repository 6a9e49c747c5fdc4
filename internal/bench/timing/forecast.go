package timing

import (
	"context"
	"math"
	"time"
)

// Exceeds forecasts whether a job would take longer than limit, at a small
// part of that cost. It times the job at sizes that double, from the given
// number of halvings up, and extrapolates. timeAt(h) runs the job once with its
// size halved h times.
func Exceeds(ctx context.Context, limit time.Duration, halvings int, timeAt func(h int) time.Duration) bool {
	conclusive := limit / 100
	readable := min(20*time.Millisecond, conclusive)
	var previous, beforeThat time.Duration
	for h := halvings; h > 0 && ctx.Err() == nil; h-- {
		elapsed := timeAt(h)
		if elapsed >= readable && beforeThat > 0 {
			// No job here grows more slowly than its size, or faster than its cube.
			perDoubling := min(max(math.Sqrt(float64(elapsed)/float64(beforeThat)), 2), 8)
			if float64(elapsed)*math.Pow(perDoubling, float64(h)) <= float64(limit) {
				return false
			}
			if elapsed >= conclusive {
				return true
			}
		}
		previous, beforeThat = elapsed, previous
	}
	return false
}
