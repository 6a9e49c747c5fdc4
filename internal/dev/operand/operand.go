// Package operand draws seeded operands, plain or awkward, for tests, benchmarks and the soak.
package operand

import (
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/bench/sample"
	"github.com/bigmul/bigmul/internal/limb"
)

// The plain operands are those of package sample, so that a test needs one import.
var (
	Source    = sample.Source
	Random    = sample.Random
	Int       = sample.Int
	Below     = sample.Below
	Coprimes  = sample.Coprimes
	FullFloat = sample.FullFloat
)

// Ones returns n limbs with every bit set: the worst case of most bounds.
func Ones(n int) []big.Word {
	x := make([]big.Word, n)
	for i := range x {
		x[i] = ^big.Word(0)
	}
	return x
}

// Structured returns n limbs, the top one not zero, in a shape drawn at random:
// uniform, all ones, a power of two or a neighbour of one, sparse, extreme digits,
// or long runs of ones, zeros and noise.
func Structured(r *rand.Rand, n int) []big.Word {
	if n == 0 {
		return nil
	}
	x := make([]big.Word, n)
	switch r.IntN(8) {
	case 0:
		return Random(r, n)
	case 1:
		return Ones(n)
	case 2:
		x[n-1] = 1 << r.IntN(limb.Bits)
		x[0] |= big.Word(r.IntN(2))
	case 3:
		x = Ones(n)
		x[n-1] >>= r.IntN(limb.Bits)
		x[0] &^= big.Word(r.IntN(8))
	case 4:
		for range 1 + r.IntN(8) {
			x[r.IntN(n)] |= 1 << r.IntN(limb.Bits)
		}
	case 5:
		x = ExtremeDigits(n, 14+r.IntN(7), []int{-1, 0, 1, 1 << r.IntN(12), 1 + r.IntN(n)}[r.IntN(5)])
	default:
		fillRuns(r, x)
	}
	x[n-1] = max(x[n-1], 1)
	return x
}

// ExtremeDigits returns n limbs that are the worst for a floating-point FFT on balanced digits of
// the given width. Each digit is 100…0 or 011…1, which balance to the two ends of their range,
// and they take turns in runs of the given length. Such a square wave puts all its energy into a
// few frequencies. A run of 0 gives only the first digit, and one of -1 only the second.
func ExtremeDigits(n, width, run int) []big.Word {
	x := make([]big.Word, n)
	for bit := range n * limb.Bits {
		second := run < 0 || run > 0 && bit/width/run%2 == 1
		if top := bit%width == width-1; top != second {
			x[bit/limb.Bits] |= 1 << (bit % limb.Bits)
		}
	}
	return x
}

func fillRuns(r *rand.Rand, x []big.Word) {
	longest := 1 + r.IntN(len(x))
	for len(x) > 0 {
		run := x[:1+r.IntN(min(longest, len(x)))]
		switch r.IntN(5) {
		case 0, 1:
			copy(run, Ones(len(run)))
			run[0] <<= r.IntN(limb.Bits)
		case 2:
			copy(run, Random(r, len(run)))
		}
		x = x[len(run):]
	}
}

// Signed returns a Structured integer of n limbs with a random sign.
func Signed(r *rand.Rand, n int) *big.Int {
	x := Int(Structured(r, n))
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}
