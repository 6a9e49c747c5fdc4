package kernel

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/work"
)

// Package crt implements these interfaces for package ntt. They are declared here so that
// neither of those public packages has to export them.

// CRT is what package ntt needs of package crt, which sets it when it is initialized. So a package
// that uses it must import crt, if only for that effect.
var CRT interface {
	// Recombiner returns Garner's method for the lanes that products leave in the given
	// fields, whose moduli are the given primes.
	Recombiner(backend cpu.Backend, fields []Field, primes []uint64) Recombiner
	// Capacity returns how many products of numbers up to largest can be added before the
	// sum reaches the product of so many of the Primes.
	Capacity(primes int, largest *big.Int) int
	// WidthLimit returns the most 64-bit limbs of a shorter operand at the given width.
	WidthLimit(width int) int
	// WidthFor returns the widest coefficients that are exact when the shorter operand has
	// the given 64-bit limbs, or 0 if even the narrowest are not.
	WidthFor(short int) int
}

// A Recombiner turns residues modulo one to three primes back into numbers. It is
// safe for concurrent use.
type Recombiner interface {
	// Limbs returns a Sink that sets z to the sum of c[i]·2^(width·i), modulo
	// 2^(64·len(z)) - 1. The primes must be all three of Primes.
	Limbs(team *work.Team, z []uint64, width int, from Supply) Sink
	// Residues returns a Sink that sets z[i] to c[first+i] modulo the modulus of w.
	Residues(z []uint64, first int, w *Weights, from Supply) Sink
}

// A Supply says how the coefficients c[i] of a product will reach a Sink.
type Supply struct {
	Coefficients int // a multiple of Group; those beyond are zero
	Segment      int // they are cut into segments of this many, and each Put lies within one
	Levels       int // of the inverse transform, each of which doubled the lanes
}

// A Sink receives the coefficients of one product.
type Sink interface {
	// Window returns the range of coefficients that the Sink wants.
	Window() (from, to int)
	// Idle returns the memory of the result, which lies apart from the operands and is
	// free for any use until the first Put.
	Idle() []uint64
	// Put takes whole groups of coefficients, from number `first` on, as lanes of
	// the joined range, and overwrites them. Calls come in any order, from any thread,
	// and only one for each segment.
	Put(lanes PerPrime, first int)
	// Finish completes the result, once the whole window has been Put.
	Finish()
	// Release gives back the Sink's memory, whether it was finished or not.
	Release()
}
