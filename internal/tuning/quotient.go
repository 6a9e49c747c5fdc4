package tuning

import "github.com/bigmul/bigmul/internal/cpu"

// Quotient holds the crossovers of division, roots and radix conversion, in limbs.
type Quotient struct {
	Div       int // a division uses a reciprocal, by the geometric mean of divisor and quotient
	DivShort  int // the shortest quotient that does
	Barrett   int // the shortest divisor that does, prepared or not; at least 2
	Newton    int // a reciprocal takes a Newton step; at least 3
	Sqrt      int // a square root takes a Newton step, by its operand; at least 7
	Text      int // writing digits leaves math/big; at least 2
	TextTree  int // writing uses a tree of fractions; at least 2
	TextLeaf  int // the longest fraction that is written word by word
	Parse     int // reading digits leaves math/big
	ParseLeaf int // the longest piece that is read word by word
}

var smallestQuotient = Quotient{
	Div: 2, DivShort: 1, Barrett: 2, Newton: 3, Sqrt: 7, Text: 2, TextTree: 4, TextLeaf: 1, Parse: 2, ParseLeaf: 1,
}

func quotientFor(backend cpu.Backend) Quotient {
	q := Quotient{Newton: 40, Sqrt: 91, Text: 2, TextTree: 600, TextLeaf: 32, Parse: 2, ParseLeaf: 40}
	switch {
	case backend.Uses(cpu.Digits52):
		q.Div, q.DivShort, q.Barrett = 26, 5, 9
		q.Newton, q.Sqrt, q.TextTree = 24, 400, 92
	case backend.HasShortProducts():
		q.Div, q.DivShort, q.Barrett = 114, 8, 57
		q.Newton, q.TextLeaf = 160, 64
	default:
		// Short products are math/big's own here, so only the transform can win.
		ntt := mulFor(backend).NTT
		q.Div, q.DivShort, q.Barrett = ntt*7/4, 32, 32
		q.Text, q.TextTree = 5*ntt, 5*ntt
	}
	return q
}
