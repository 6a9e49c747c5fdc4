package tuning

import "github.com/bigmul/bigmul/internal/backend"

// Quotient holds the crossovers of division, roots and radix conversion, in limbs.
type Quotient struct {
	Div   int
	Sqrt  int
	Text  int
	Parse int
}

var smallestQuotient = Quotient{4, 4, 4, 4}

func quotientFor(backend.Kind) Quotient { return Quotient{100, 100, 100, 100} }
