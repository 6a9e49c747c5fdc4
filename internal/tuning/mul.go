package tuning

import "github.com/bigmul/bigmul/internal/backend"

// Mul holds the crossovers of products, in limbs of the shorter operand.
type Mul struct {
	Schoolbook   int // our schoolbook takes over from math/big
	Vector       int // the IFMA schoolbook takes over from the MULX one
	Karatsuba    int
	KaratsubaSqr int
	NTT          int
	NTTSqr       int
}

var smallestMul = Mul{1, 2, 4, 4, 8, 8}

func mulFor(backend.Kind) Mul { return Mul{3, 12, 128, 160, 200, 240} }
