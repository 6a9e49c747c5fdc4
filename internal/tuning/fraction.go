package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Fraction holds the crossovers of rational and floating-point numbers, in limbs.
type Fraction struct {
	Mul  int // shorter mantissa from which our product repays copying it out of a Float
	Quo  int // the same for the shorter of divisor and quotient
	Text int // mantissa and exponent together, from which a whole number's digits leave math/big
	Rat  int // longest term from which arithmetic leaves math/big; at least 2
}

var smallestFraction = Fraction{Mul: 1, Quo: 1, Text: 0, Rat: 2}

func fractionFor(backend cpu.Backend) Fraction {
	switch {
	case backend == cpu.IFMA:
		return Fraction{Mul: 18, Quo: 6, Text: 6, Rat: 2}
	case backend.HasRowKernels():
		return Fraction{Mul: 22, Quo: 6, Text: 6, Rat: 2}
	}
	// Rows and long division are math/big's own here, so only the transform can win.
	return Fraction{Mul: mulFor(backend).FFT, Quo: quotientFor(backend).Div, Text: 64, Rat: 2}
}
