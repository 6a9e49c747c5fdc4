package input

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/rational"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// isFractional reports whether n has a [Fraction] anywhere in it. Only a Reader with Fractions set
// makes such a Number, and only List.Rats can build it.
func (n Number) isFractional() bool { return n.Formula != nil && n.Formula.fractional }

// HasFractions reports whether some item needs Rats.
func (l *List) HasFractions() bool { return slices.ContainsFunc(l.large, Number.isFractional) }

// Rats computes all the items. Look at their Bits first.
func (l *List) Rats(e *mul.Engine) []*big.Rat {
	all := make([]*big.Rat, l.Len())
	for i, value := range l.values {
		if l.kinds[i] == largeNumber {
			all[i] = l.large[value].rat(e)
		} else if all[i] = new(big.Rat).SetUint64(value); l.kinds[i] == negativeWord {
			all[i].Neg(all[i])
		}
	}
	return all
}

// numerator is Build for a whole Number. For any other, it is zero just if the Number is.
func (n Number) numerator(e *mul.Engine) *big.Int {
	if n.isFractional() {
		return n.rat(e).Num()
	}
	return n.Build(e, nil)
}

// rat is Build for a Number that may be fractional.
func (n Number) rat(e *mul.Engine) *big.Rat {
	e.Team.Check()
	if !n.isFractional() {
		return new(big.Rat).SetInt(n.Build(e, nil))
	}
	f := n.Formula
	z := f.Operands[0].rat(e)
	for _, operand := range f.Operands[1:] {
		switch f.Operator {
		case Sum:
			rational.Add(e, z, z, operand.rat(e))
		case Product:
			rational.Mul(e, z, z, operand.rat(e))
		case Fraction:
			rational.Quo(e, z, z, operand.rat(e))
		case Power: // Powers of a fraction in lowest terms are in lowest terms.
			z.Num().Set(sequence.Pow(e, z.Num(), f.Count, nil))
			z.Denom().Set(sequence.Pow(e, z.Denom(), f.Count, nil))
		}
	}
	if n.Negative {
		z.Neg(z)
	}
	return z
}
