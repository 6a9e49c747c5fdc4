// Package mul chooses the algorithm for each product. Everything that rests on
// multiplication runs on an Engine.
package mul

import (
	"context"

	"github.com/bigmul/bigmul/internal/backend"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/internal/work"
)

// An Engine is the back end, thresholds and threads of one computation. It is
// safe for concurrent use, and its methods unwind as package work describes
// when the team is cancelled.
type Engine struct {
	Backend backend.Kind
	Tuning  *tuning.Thresholds
	Team    *work.Team
}

var activeTuning = tuning.For(backend.Active())

// Serial is the active back end on the caller's thread alone. It needs no
// allocation, and is the place to read the thresholds in force.
var Serial = &Engine{Backend: backend.Active(), Tuning: &activeTuning}

// New returns an engine on the active back end. Zero threads means GOMAXPROCS.
func New(ctx context.Context, threads int) *Engine {
	return Serial.On(work.NewTeam(ctx, threads))
}

// On returns a copy of e that runs on the given team.
func (e *Engine) On(team *work.Team) *Engine {
	return &Engine{Backend: e.Backend, Tuning: e.Tuning, Team: team}
}
