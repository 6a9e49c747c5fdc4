package tuning

import "github.com/bigmul/bigmul/internal/backend"

// Quotient holds the crossovers of division, roots and radix conversion, in limbs.
type Quotient struct {
	Div       int // divisor from which a single division leaves math/big
	DivShort  int // quotient that it needs as well
	Barrett   int // divisor from which a reciprocal that is reused pays; at least 2
	Newton    int // precision from which a reciprocal takes a Newton step; at least 3
	Sqrt      int // operand from which a root leaves math/big; at least 7
	Text      int // number from which writing digits leaves math/big
	Parse     int // number from which reading digits leaves math/big
	TextLeaf  int // longest piece that is written word by word
	ParseLeaf int // longest piece that is read word by word
}

var smallestQuotient = Quotient{Div: 2, DivShort: 1, Barrett: 2, Newton: 3, Sqrt: 7, Text: 2, Parse: 2, TextLeaf: 1, ParseLeaf: 1}

func quotientFor(backend.Kind) Quotient {
	return Quotient{Div: 60, DivShort: 20, Barrett: 8, Newton: 12, Sqrt: 8, Text: 40, Parse: 4, TextLeaf: 24, ParseLeaf: 24}
}
