package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Quotient holds the crossovers of division and roots. Each is the length, in limbs, from which
// its comment holds.
type Quotient struct {
	Div      int // a division uses a reciprocal, by the geometric mean of divisor and quotient
	DivShort int // the shortest quotient that does
	Barrett  int // the shortest divisor that does, prepared or not; at least 2
	Newton   int // a reciprocal takes a Newton step; at least 3
	Repeated int // the shortest divisor whose reciprocal is kept once it repeats; at least 2
	Special  int // the shortest divisor of the form a·2^k ± c that gains by it
	Sqrt     int // a square root takes a Newton step, by its operand; at least 7
}

var smallestQuotient = Quotient{Div: 2, DivShort: 1, Barrett: 2, Newton: 3, Repeated: 2, Special: 1, Sqrt: 7}

func quotientFor(backend cpu.Backend) Quotient {
	switch {
	case backend.Uses(cpu.Digits52):
		return Quotient{Div: 26, DivShort: 5, Barrett: 9, Newton: 24, Repeated: 28, Special: 10, Sqrt: 400}
	case backend.HasRowKernels():
		return Quotient{Div: 128, DivShort: 8, Barrett: 60, Newton: 160, Repeated: 54, Special: 10, Sqrt: 91}
	}
	// Rows and long division are math/big's own here, so only the transform can win.
	return Quotient{Div: mulFor(backend).FFT * 7 / 4, DivShort: 32, Barrett: 32, Newton: 40, Repeated: mulFor(backend).FFT * 7 / 8, Special: 8, Sqrt: 91}
}
