package tuning

import "github.com/bigmul/bigmul/internal/backend"

// Poly holds the crossovers of polynomial arithmetic, in coefficients.
type Poly struct {
	NTT int
}

var smallestPoly = Poly{2}

func polyFor(backend.Kind) Poly { return Poly{32} }
