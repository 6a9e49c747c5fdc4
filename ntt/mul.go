// Package ntt offers the number-theoretic transform: the integer product that is
// built on it, and the transform itself and convolution modulo a prime.
package ntt

import (
	"context"
	"math/big"

	"github.com/bigmul/bigmul/internal/backend"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/transform"
	"github.com/bigmul/bigmul/internal/work"
)

// Mul sets z = x*y by transforms modulo three primes, in time n log n and on up
// to GOMAXPROCS threads. All three are little-endian limbs, as [big.Int.Bits]
// returns them, and may have leading zeros. A slice times itself is squared,
// which is faster. Below a few hundred limbs, other methods are faster still;
// package bigmul chooses one for you.
//
// Mul panics unless len(z) == len(x)+len(y) and z shares no memory with x or y.
func Mul(z, x, y []big.Word) { MulThreads(z, x, y, 0) }

// MulThreads is Mul on at most the given number of threads. Zero or less means
// GOMAXPROCS.
func MulThreads(z, x, y []big.Word, threads int) {
	limb.CheckProduct("ntt", z, x, y)
	transform.Integers{Backend: backend.Active(), Team: work.NewTeam(context.Background(), threads)}.Mul(z, x, y)
}
