package tuning

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/backend"
)

// Mul holds the crossovers of products, in limbs of two equal operands.
type Mul struct {
	Schoolbook   int // our kernels take over from math/big, on CPUs with ADX
	Vector       int // the IFMA schoolbook takes over from the MULX one
	Karatsuba    int
	KaratsubaSqr int
	NTT          int
	NTTSqr       int
}

var smallestMul = Mul{Schoolbook: 1, Vector: 2, Karatsuba: 4, KaratsubaSqr: 4, NTT: 8, NTTSqr: 8}

func mulFor(k backend.Kind) Mul {
	switch {
	case k == backend.IFMA:
		return Mul{Schoolbook: 3, Vector: 12, Karatsuba: 140, KaratsubaSqr: 209, NTT: 280, NTTSqr: 400}
	case k == backend.AVX2:
		return Mul{Schoolbook: 3, Vector: 12, Karatsuba: 32, KaratsubaSqr: 49, NTT: 300, NTTSqr: 300}
	case bits.UintSize == 32:
		return Mul{Schoolbook: 3, Vector: 12, Karatsuba: 32, KaratsubaSqr: 48, NTT: 30000, NTTSqr: 30000}
	}
	return Mul{Schoolbook: 3, Vector: 12, Karatsuba: 32, KaratsubaSqr: 48, NTT: 2000, NTTSqr: 2000}
}

// Reaches reports whether operands of m and n limbs are as far along as two of
// `threshold` limbs. The slower method costs about m·n and the faster about
// m+n, so what counts is their harmonic mean.
func Reaches(m, n, threshold int) bool {
	return min(m, n) >= threshold || 2*uint64(m)*uint64(n) >= uint64(threshold)*uint64(m+n) && m+n > 0
}
