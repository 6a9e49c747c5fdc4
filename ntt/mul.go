package ntt

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
)

// Mul sets z = x*y by transforms modulo three primes, in time n log n. All three
// are little-endian limbs, as [big.Int.Bits] returns them, and may have leading
// zeros. A slice times itself is squared, which is faster. Below a few hundred
// limbs, other methods are faster still; package bigmul chooses one for you.
//
// Mul panics unless len(z) == len(x)+len(y) and z shares no memory with x or y.
func Mul(z, x, y []big.Word) { Config{}.Mul(z, x, y) }

// Mul is the function [Mul] under c.
func (c Config) Mul(z, x, y []big.Word) {
	limb.CheckProduct("ntt", z, x, y)
	Integers{Backend: cpu.Active(), Team: c.team()}.Mul(z, x, y)
}
