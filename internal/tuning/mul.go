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
	t := Mul{Vector: 8, Karatsuba: 30, KaratsubaSqr: 49, NTT: 80000, NTTShared: 12000}
	switch {
	case backend == cpu.IFMA:
		// From 290 to 350 limbs Karatsuba and the transform take turns to lead. NTT is the
		// low end, from which the thresholds of wrapped and prepared products are derived.
		t.Karatsuba, t.KaratsubaSqr, t.FFT, t.FFTSqr = 98, 150, 100, 120
		t.FFTThin, t.NTT = 40, 80000
	case backend == cpu.AVX512:
		// 144 was measured, but some of these servers have half that CPU's vector units.
		t.FFT, t.FFTSqr, t.FFTThin = 56, 64, 20
	case backend == cpu.AVX2:
		t.FFT, t.FFTSqr, t.FFTThin = 64, 80, 24
	case backend == cpu.NEON:
		// Simulated, not timed: on Neoverse V2 the transform passes math/big near 320 limbs,
		// and 450 for squares, and on N1 sooner. These are a quarter later.
		t.FFT, t.FFTSqr = 400, 560
	case bits.UintSize == 64:
		t.FFT, t.FFTSqr, t.FFTThin = 450, 600, 110
	default:
		// An estimate: a 64-bit product takes four of the machine's there.
		t.FFT, t.FFTSqr = 30000, 30000
	}
	if t.FFTThin == 0 {
		// An estimate: pieces share the shorter operand's transform, and waste less of theirs.
		t.FFTThin = t.FFT / 2
	}
	return t
}

// Reaches reports whether a method that pays for two operands of `threshold` limbs also pays for
// operands of m and n limbs. It costs about m+n and the method that it replaces about m·n, so
// what counts is the harmonic mean of m and n.
func Reaches(m, n, threshold int) bool {
	return min(m, n) >= threshold || 2*uint64(m)*uint64(n) >= uint64(threshold)*uint64(m+n) && m+n > 0
}
