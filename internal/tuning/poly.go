package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Poly holds the crossovers of polynomial arithmetic, in coefficients or points.
type Poly struct {
	NTT         int // two equal operands from which a transform modulo three primes pays
	NTTThin     int // the same for the shorter operand, beside a very long one
	Newton      int // precision from which an inverse series takes a Newton step; at least 2
	Div         int // divisor and quotient from which a division uses a reciprocal
	Eval        int // points and coefficients from which a tree replaces Horner's rule
	Geometric   int // the same for one product, on a geometric progression
	Interpolate int // points from which a tree replaces Lagrange's formula
	Leaf        int // most points in a leaf of a tree
	HalfGCD     int // most degrees that a run of Euclid's steps drops term by term; longer runs are halved
	Kronecker   int // shorter operand from which integer coefficients may be packed
	Residues    int // limbs of an integer from which a tree replaces a division by each modulus

	// The crossovers above are for moduli of one word. These take their place for wider ones.
	WideTerms   int // for Newton, Div, Geometric and Interpolate
	WideEval    int // for Eval
	WideHalfGCD int // for HalfGCD
}

var smallestPoly = Poly{
	NTT: 1, NTTThin: 1, Newton: 2, Div: 1, Eval: 1, Geometric: 1, Interpolate: 1, Leaf: 1, HalfGCD: 1, Kronecker: 1, Residues: 1,
	WideTerms: 1, WideEval: 1, WideHalfGCD: 1,
}

func polyFor(backend cpu.Backend) Poly {
	// Leaf, WideTerms and WideEval are estimates. A run that drops k has products that wrap at about
	// 1.5 k coefficients, and the two values for half-GCD make that just fill a transform.
	t := Poly{Geometric: 15, Interpolate: 46, Leaf: 16, HalfGCD: 21, Kronecker: 4, WideTerms: 8, WideEval: 24, WideHalfGCD: 5}
	switch backend {
	case cpu.IFMA:
		t.NTT, t.NTTThin, t.Newton, t.Div, t.Eval, t.Residues = 33, 4, 91, 102, 229, 41
		t.Geometric = 12
	case cpu.AVX512:
		// Halfway between what was measured and AVX2's, since some of these servers have
		// half that CPU's vector units.
		t.NTT, t.NTTThin, t.Newton, t.Div, t.Eval, t.Residues = 48, 11, 148, 183, 413, 46
	case cpu.AVX2:
		t.NTT, t.NTTThin, t.Newton, t.Div, t.Eval, t.Residues = 51, 15, 182, 204, 461, 46
	default:
		// NEON has not been timed. Its transform simulates faster than plain Go's, so
		// these values err on the late side.
		t.NTT, t.NTTThin, t.Newton, t.Div, t.Eval, t.Residues = 182, 114, 800, 900, 1321, 102
	}
	return t
}
