// Package machine names what one computation runs on.
//
// It is also the module's private way into package ntt. That package is public, so it exports
// only what users call, and hands its unchecked products to [ProvideNTT] instead.
package machine

import (
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/internal/work"
)

// A Machine is the back end, the thresholds and the threads of one computation.
// It does not change, and is safe for concurrent use.
type Machine struct {
	Backend cpu.Backend
	Tuning  *tuning.Thresholds
	Team    *work.Team // nil for one thread that is never cancelled
}

// Serial is the active back end at its measured thresholds, on the caller's
// thread alone.
var Serial = For(cpu.Active())

// For returns a back end at its measured thresholds, on the caller's thread alone.
func For(b cpu.Backend) *Machine {
	thresholds := tuning.For(b)
	return &Machine{Backend: b, Tuning: &thresholds}
}

// WithTeam returns a copy of m that runs on the given team.
func (m *Machine) WithTeam(team *work.Team) *Machine {
	return &Machine{Backend: m.Backend, Tuning: m.Tuning, Team: team}
}
