package verify

import (
	"bytes"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
)

// Operand checks that x is the number that n spells.
func (c *Checker) Operand(n input.Number, x *big.Int) error {
	want, err := c.ofNumber(n)
	if err != nil {
		return err
	}
	return c.compare("an operand", want, c.of(x))
}

func (c *Checker) ofNumber(n input.Number) (residues, error) {
	if n.Formula != nil {
		value, err := c.ofFormula(n.Formula)
		return c.negateIf(n.Negative, value), err
	}
	const caselessBases = 36
	digits := n.Digits
	if n.Base > 10 && n.Base <= caselessBases {
		digits = bytes.ToLower(digits)
	}
	value, ok := c.ofDigits(digits, int(n.Base))
	if !ok {
		return value, failure("an operand holds a character that is no digit")
	}
	return c.negateIf(n.Negative, c.mul(value, c.pow(c.word(10), n.Tens))), nil
}

func (c *Checker) ofFormula(f *input.Formula) (residues, error) {
	sum, product := c.word(0), c.word(1)
	var first, last residues
	for i, n := range f.Operands {
		var err error
		if last, err = c.ofNumber(n); err != nil {
			return last, err
		}
		sum, product = c.add(sum, last), c.mul(product, last)
		if i == 0 {
			first = last
		}
	}
	switch f.Operator {
	case input.Sum:
		return sum, nil
	case input.Product:
		return product, nil
	case input.Power:
		return c.pow(first, f.Count), c.compare("an exponent", last, c.word(f.Count))
	case input.Quotient:
		quotient := c.of(f.Value)
		return quotient, c.compare("a dividend", first, c.mul(quotient, last))
	case input.Known:
		return c.of(f.Value), nil
	case input.Primorial:
		primorial := c.word(1)
		for p := range input.Primes(f.Count) {
			c.team.Check()
			c.shiftIn(&primorial, p, 0)
		}
		return primorial, c.compare("the number of a primorial", last, c.word(f.Count))
	}
	return c.factorial(f.Count), c.compare("the number of a factorial", last, c.word(f.Count))
}
