// Package mul is the dispatcher: it chooses the algorithm for each product. Everything that rests
// on multiplication runs on an Engine.
//
//	method.go      the choice of a method, and of a transform
//	shortcuts.go   the same choice made faster, for the shortest products
//	mul.go         the product of limbs, which carries out that choice
//	zeros.go       products of big.Ints whose limbs are mostly zero
//	transform.go   what the dispatcher asks of a transform
//	fft.go         how the complex FFT does that, for middle sizes
//	ntt.go         how the number-theoretic transform does it, for large ones
//	wrap.go        products modulo B^n ± 1, where B is the limb base
//	prepared.go    products by an operand that is transformed once
//	subproduct.go  a - x·y, when that is known to be short
package mul

import (
	"context"

	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/work"
)

// An Engine is a Machine that can multiply. It is safe for concurrent use, and
// its methods unwind as package work describes when the team is cancelled.
type Engine machine.Machine

// Serial is the active back end on the caller's thread alone. It needs no
// allocation, and is the place to read the thresholds in force.
var Serial = (*Engine)(machine.Serial)

// New returns an engine on the active back end. Zero threads means GOMAXPROCS.
func New(ctx context.Context, threads int) *Engine {
	return Serial.WithTeam(work.NewTeam(ctx, threads))
}

// WithTeam returns a copy of e that runs on the given team.
func (e *Engine) WithTeam(team *work.Team) *Engine { return (*Engine)(e.Machine().WithTeam(team)) }

// Machine returns e as the engine's packages take it.
func (e *Engine) Machine() *machine.Machine { return (*machine.Machine)(e) }
