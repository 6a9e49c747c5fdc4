package verify

import (
	"bytes"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
)

// Operand checks that x is the number that n spells.
func (c *Checker) Operand(n input.Number, x *big.Int) error {
	digits := n.Digits
	if n.Base > 10 {
		digits = bytes.ToLower(digits)
	}
	want, ok := c.ofDigits(digits, int(n.Base))
	if !ok {
		return failure("an operand holds a character that is no digit")
	}
	want = c.mul(c.pow(want, n.Power), c.pow(c.word(10), n.Tens))
	return c.compare("an operand", c.negateIf(n.Negative, want), c.of(x))
}

// Product checks that z is the product of the factors.
func (c *Checker) Product(factors []*big.Int, z *big.Int) error {
	want := c.word(1)
	for _, x := range factors {
		want = c.mul(want, c.of(x))
	}
	return c.compare("the product", want, c.of(z))
}

// Power checks that z is x^n.
func (c *Checker) Power(x *big.Int, n uint64, z *big.Int) error {
	return c.compare("the power", c.pow(c.of(x), n), c.of(z))
}

// Factorial checks that z is n!, by multiplying 1 to n in turn.
func (c *Checker) Factorial(n uint64, z *big.Int) error {
	pieces := make([]residues, n/pieceLen+1)
	c.team.Each(len(pieces), func(i int) {
		r, first := c.word(1), uint64(i)*pieceLen
		for k := max(first, 1); k <= min(first+pieceLen-1, n); k++ {
			c.shiftIn(&r, k, 0)
		}
		pieces[i] = r
	})
	want := c.word(1)
	for _, r := range pieces {
		want = c.mul(want, r)
	}
	return c.compare("the factorial", want, c.of(z))
}

// Fibonacci checks that z is the nth Fibonacci number, which is the coefficient
// of X in X^n modulo X² - X - 1.
func (c *Checker) Fibonacci(n uint64, z *big.Int) error {
	want := c.each(func(_ int, p modulus) uint64 {
		var a, b uint64 = 0, 1 // aX + b
		for bit := bits.Len64(n) - 1; bit >= 0; bit-- {
			square := p.mul(a, a)
			a, b = p.mulAdd(a, 2*b, square), p.mulAdd(b, b, square)
			if n>>bit&1 == 1 {
				a, b = p.add(a, b), a
			}
		}
		return a
	})
	return c.compare("the Fibonacci number", want, c.of(z))
}
