// Package timing races loops against each other. They take turns, so that all
// meet the same drift of the machine, and each is judged by its best turn.
package timing

import (
	"context"
	"math"
	"time"
)

// A Loop does its job the given number of times.
type Loop func(times int)

// Repeat returns the Loop that calls job. The indirect call costs about a
// nanosecond, so the very shortest jobs write their own.
func Repeat(job func()) Loop {
	return func(times int) {
		for range times {
			job()
		}
	}
}

// A Plan says how long a race lasts.
type Plan struct {
	Turn     time.Duration // a turn repeats the job for at least this long
	Rounds   int           // turns of each loop after its warm-up
	Patience time.Duration // a loop drops out once it has used this much; zero is for ever

	// Clock replaces time.Now, unless it is nil.
	Clock func() time.Time
}

// Standard is the plan behind published figures.
var Standard = Plan{Turn: 5 * time.Millisecond, Rounds: 15, Patience: 4 * time.Second}

// Best is the outcome for one loop.
type Best struct {
	Seconds float64 // for one job
	Turns   int     // the warm-up included: 1 means that the job was only run cold
}

// coolsAfter is the wait for a slow rival after which a loop warms up again:
// by then its idle memory may have gone back to the system.
const coolsAfter = 500 * time.Millisecond

type runner struct {
	loop  Loop
	times int
	spent time.Duration
	ended time.Time
	Best
}

// Race times the loops. It looks at ctx between turns.
func (p Plan) Race(ctx context.Context, loops ...Loop) ([]Best, error) {
	runners := make([]runner, len(loops))
	for i, loop := range loops {
		runners[i] = runner{loop: loop, times: 1, Best: Best{Seconds: math.Inf(1)}}
	}
	for round := -1; round < p.Rounds; round++ { // the first is the warm-up
		for i := range runners {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if r := &runners[i]; p.Patience == 0 || r.spent < p.Patience {
				p.takeTurn(r)
			}
		}
	}
	best := make([]Best, len(runners))
	for i, r := range runners {
		best[i] = r.Best
	}
	return best, nil
}

func (p Plan) takeTurn(r *runner) {
	start := p.now()
	if r.Turns > 0 && start.Sub(r.ended) > coolsAfter && r.Seconds < coolsAfter.Seconds() {
		r.loop(1)
	}
	elapsed := p.Time(r.loop, r.times)
	for elapsed < p.Turn {
		// Aim a fifth past the mark, but distrust a reading near the clock's resolution.
		growth := min(1.2*float64(p.Turn)/float64(max(elapsed, 1)), 100)
		r.times = int(float64(r.times)*growth) + 1
		elapsed = p.Time(r.loop, r.times)
	}
	r.Seconds = min(r.Seconds, elapsed.Seconds()/float64(r.times))
	r.Turns++
	r.ended = p.now()
	r.spent += r.ended.Sub(start)
}

// Time returns how long one call of loop takes.
func (p Plan) Time(loop Loop, times int) time.Duration {
	start := p.now()
	loop(times)
	return p.now().Sub(start)
}

func (p Plan) now() time.Time {
	if p.Clock != nil {
		return p.Clock()
	}
	return time.Now()
}
