// Package compare times bigmul beside its peers on the same operands, checks
// that all get the same result, and reports the figures.
package compare

import (
	"context"
	"fmt"
	"math/bits"
	"time"

	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/work"
)

// A Bench holds the settings of a comparison.
type Bench struct {
	Threads int // bigmul's; the peers have one
	Peers   []Peer
	Plan    timing.Plan
	Limit   time.Duration // a peer is skipped if one call would take longer; zero skips none
}

// A Row is the outcome of one Case.
type Row struct {
	Case
	Ours  timing.Best
	Peers map[Peer]timing.Best // without those that were skipped
}

// plainLimbs is the size up to which bigmul is timed by its plain calls, which
// start no thread there. Above it, the cost of limiting threads does not show.
const plainLimbs = 256

// Measure times one case. It stops when ctx ends, but not inside a peer's call.
func (b Bench) Measure(ctx context.Context, c Case) (row Row, err error) {
	defer work.Catch(&err)
	job := c.Op.Job(c.Size)
	var contenders []Contender
	if job.Plain != nil && max(c.Size.N, c.Size.M) <= plainLimbs {
		contenders = append(contenders, job.Plain())
	} else {
		contenders = append(contenders, job.Limited(ctx, b.Threads))
	}
	for _, p := range b.Peers {
		if !b.tooSlow(ctx, c, func(s Size) Contender { return c.Op.Job(s).By(p) }) {
			contenders = append(contenders, job.By(p))
		}
	}
	best, err := Race(ctx, b.Plan, contenders...)
	if err != nil {
		return Row{}, fmt.Errorf("%s at size %s: %w", c.Op.Name, c.Label, err)
	}
	row = Row{Case: c, Ours: best[0], Peers: map[Peer]timing.Best{}}
	for i := 1; i < len(best); i++ {
		row.Peers[Peer(contenders[i].Name)] = best[i]
	}
	return row, nil
}

// tooSlow forecasts whether a peer would pass the limit on c.
func (b Bench) tooSlow(ctx context.Context, c Case, peerAt func(Size) Contender) bool {
	// Below this length times are mostly overhead, and say little about growth.
	const shortest = 32
	halve := func(n, times int) int { return max(n>>times, min(n, shortest)) }
	halvings := bits.Len(uint(max(c.Size.N, c.Size.M)/shortest)) - 1
	return b.Limit > 0 && timing.Exceeds(ctx, b.Limit, halvings, func(h int) time.Duration {
		peer := peerAt(Size{halve(c.Size.N, h), halve(c.Size.M, h)})
		defer peer.Close()
		return b.Plan.Time(peer.Loop, 1)
	})
}
