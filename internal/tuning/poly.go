package tuning

import "github.com/bigmul/bigmul/internal/backend"

// Poly holds the crossovers of polynomial arithmetic, in coefficients or points.
type Poly struct {
	NTT         int // two equal operands from which a transform modulo three primes pays
	NTTShort    int // the same for the shorter operand, beside a very long one
	Newton      int // precision from which an inverse series takes a Newton step; at least 2
	Div         int // divisor and quotient from which a division uses a reciprocal
	Eval        int // points and coefficients from which a tree replaces Horner's rule
	Geometric   int // the same for one product, on a geometric progression
	Interpolate int // points from which a tree replaces Lagrange's formula
	HalfGCD     int // modulus from which Euclid's algorithm recurses on top halves
	Kronecker   int // shorter operand from which integer coefficients may be packed
	Residues    int // limbs of an integer from which a tree replaces a division by each modulus
}

var smallestPoly = Poly{
	NTT: 1, NTTShort: 1, Newton: 2, Div: 1, Eval: 1, Geometric: 1, Interpolate: 1, HalfGCD: 1, Kronecker: 1, Residues: 1,
}

func polyFor(k backend.Kind) Poly {
	switch k {
	case backend.IFMA:
		return Poly{NTT: 36, NTTShort: 8, Newton: 100, Div: 100, Eval: 200, Geometric: 30, Interpolate: 16, HalfGCD: 64, Kronecker: 5, Residues: 32}
	case backend.AVX2:
		return Poly{NTT: 64, NTTShort: 24, Newton: 200, Div: 200, Eval: 300, Geometric: 60, Interpolate: 16, HalfGCD: 64, Kronecker: 5, Residues: 32}
	}
	return Poly{NTT: 250, NTTShort: 120, Newton: 800, Div: 800, Eval: 1000, Geometric: 200, Interpolate: 16, HalfGCD: 64, Kronecker: 5, Residues: 32}
}
