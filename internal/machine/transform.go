package machine

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/work"
)

// Package ntt implements these interfaces. They are declared here so that its
// callers can name them although it exports no such types.

// A Factor is an integer that has been transformed once for many products. It is
// safe for concurrent use.
type Factor interface {
	// Mul sets z to x times the Factor: the whole product or the wrapped one,
	// whichever the Factor was made for. x must not be empty.
	Mul(team *work.Team, z, x []big.Word)
	// Release gives back the Factor's memory.
	Release()
}

// Polynomials multiplies polynomials modulo one m >= 2. Coefficients must be below
// m, and operands not empty. It is safe for concurrent use.
type Polynomials interface {
	// CycleFrom returns the least length of at least n at which Mul is cyclic.
	CycleFrom(n int) int
	// Primes returns how many primes a product of the given length takes, when the
	// shorter operand has `terms` coefficients, or 0 if three are too few.
	Primes(length, terms int) int
	// Mul sets z to coefficients from, from+1, ... of the product of a and b. The
	// length is either at least len(a)+len(b)-1, or one from CycleFrom that neither
	// operand exceeds, which gives the product modulo x^length - 1. Mul needs
	// from+len(z) <= length, and z apart from a and b. It squares when a and b are
	// the same slice.
	Mul(team *work.Team, z, a, b []uint64, length, from int)
	// NewFactor transforms b for products at the given length. Unless it is
	// lasting, which puts it on the Go heap, it must be released.
	NewFactor(team *work.Team, b []uint64, length int, lasting bool) PolyFactor
}

// A PolyFactor is a transformed polynomial. It refers to its coefficients, which
// must not change, and is safe for concurrent use.
type PolyFactor interface {
	// Mul is Polynomials.Mul with the PolyFactor's polynomial and length.
	Mul(team *work.Team, z, a []uint64, from int)
	// Release gives back the PolyFactor's memory.
	Release()
}
