package tuning

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/cpu"
)

// Mul holds the crossovers of products, in limbs of two equal operands.
type Mul struct {
	Vector       int // the IFMA schoolbook takes over from the MULX one
	Karatsuba    int // Karatsuba's method takes over from the schoolbook
	KaratsubaSqr int // the same for a square
	FFT          int // the complex FFT takes over, and with it the methods that rest on a transform
	FFTSqr       int // the same for a square
	FFTThin      int // the least shorter operand for the FFT, beside a much longer one
	NTT          int // the number-theoretic transform takes over from the FFT
	NTTShared    int // the same when there are several threads, which only the NTT can use
}

var smallestMul = Mul{Vector: 2, Karatsuba: 4, KaratsubaSqr: 4, FFT: 8, FFTSqr: 8, FFTThin: 4, NTT: 40, NTTShared: 40}

func mulFor(backend cpu.Backend) Mul {
	// A sweep finds a lower Vector, because the CPU overlaps its independent products. But a
	// program that needs the result at once waits about 30 ns for any product on IFMA, and shorter
	// operands take less than that on MULX.
	t := Mul{Vector: 8, Karatsuba: 30, KaratsubaSqr: 49}
	switch {
	case backend == cpu.IFMA:
		t.Karatsuba, t.KaratsubaSqr = 98, 150
		t.FFT, t.FFTSqr, t.FFTThin, t.NTT, t.NTTShared = 290, 320, 90, 3000, 3000
	case backend == cpu.AVX512:
		// Some of these servers have half the vector units of the CPU that was measured, so the FFT
		// starts no sooner than on AVX2.
		t.FFT, t.FFTSqr, t.FFTThin, t.NTT, t.NTTShared = 72, 72, 20, 56000, 16384
	case backend == cpu.AVX2:
		t.FFT, t.FFTSqr, t.FFTThin, t.NTT, t.NTTShared = 72, 72, 19, 110000, 16384
	case backend == cpu.NEON:
		// Simulated, not timed: on Neoverse V2 the FFT passes math/big near 90 limbs, and on N1
		// sooner. It starts a quarter later. The other values are estimates, after AVX2's.
		t.FFT, t.FFTSqr, t.FFTThin, t.NTT, t.NTTShared = 112, 160, 40, 65536, 16384
		// The sums of Karatsuba's method run in Go here, and on V2 an earlier start loses to math/big.
		t.Karatsuba = 40
	case bits.UintSize == 64:
		t.FFT, t.FFTSqr, t.FFTThin, t.NTT, t.NTTShared = 520, 520, 100, 60000, 16384
	default:
		// An estimate. It is late, since some 32-bit machines have no floating-point unit.
		t.FFT, t.FFTSqr, t.FFTThin, t.NTT, t.NTTShared = 30000, 30000, 15000, 30000, 30000
	}
	return t
}

// Reaches reports whether a method that pays for two operands of `threshold` limbs also pays for
// operands of m and n limbs. It costs about m+n and the method that it replaces about m·n, so
// what counts is the harmonic mean of m and n.
func Reaches(m, n, threshold int) bool {
	return min(m, n) >= threshold || 2*uint64(m)*uint64(n) >= uint64(threshold)*uint64(m+n) && m+n > 0
}
