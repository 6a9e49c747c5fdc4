package testkit

import (
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/tuning"
)

// Forced returns e at the smallest thresholds, so that a short job has the same steps on
// every machine.
func Forced(e *mul.Engine) *mul.Engine {
	return &mul.Engine{Backend: e.Backend, Tuning: new(tuning.Smallest()), Team: e.Team}
}
