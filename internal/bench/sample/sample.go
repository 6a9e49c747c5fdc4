// Package sample draws the plain, seeded operands on which arithmetic is timed.
package sample

import (
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/limb"
)

// Source returns a generator that repeats for a given seed.
func Source(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Random returns n uniform limbs, the top one not zero.
func Random(r *rand.Rand, n int) []big.Word {
	x := make([]big.Word, n)
	for i := range x {
		x[i] = big.Word(r.Uint64())
	}
	if n > 0 {
		x[n-1] = max(x[n-1], 1)
	}
	return x
}

// Int returns the non-negative integer that shares the limbs x.
func Int(x []big.Word) *big.Int { return new(big.Int).SetBits(x) }

// Below returns n uniform numbers in [0, m).
func Below(r *rand.Rand, n int, m uint64) []uint64 {
	x := make([]uint64, n)
	for i := range x {
		x[i] = r.Uint64N(m)
	}
	return x
}

// FullFloat returns a Float in [1/2, 1) whose mantissa fills prec bits, for timing.
func FullFloat(r *rand.Rand, prec uint) *big.Float {
	m := Int(Random(r, int(prec/limb.Bits)+2))
	m.Rsh(m, uint(m.BitLen())-prec).SetBit(m, 0, 1)
	x := new(big.Float).SetPrec(prec).SetInt(m)
	x.MantExp(x)
	return x
}
