package verify

import (
	"iter"
	"math/big"
	"math/bits"
)

// Product checks that z is the product of the factors.
func (c *Checker) Product(factors []*big.Int, z *big.Int) error {
	return c.compare("the product", c.product(factors), c.of(z))
}

func (c *Checker) product(factors []*big.Int) residues {
	r := c.word(1)
	for _, x := range factors {
		r = c.mul(r, c.of(x))
	}
	return r
}

// WordProduct checks that some words, each a magnitude and whether it is negative,
// have the same product as the factors.
func (c *Checker) WordProduct(words iter.Seq2[uint64, bool], factors []*big.Int) error {
	want, negative := c.word(1), false
	for magnitude, minus := range words {
		c.shiftIn(&want, magnitude, 0)
		negative = negative != minus
	}
	return c.compare("the product", c.negateIf(negative, want), c.product(factors))
}

// ModularPower checks that z is x^n modulo m. Residues modulo other primes say
// nothing about that, so math/big computes it again.
func (c *Checker) ModularPower(x, n, m, z *big.Int) error {
	if want := new(big.Int).Exp(new(big.Int).Mod(x, m), n, m); want == nil || want.Cmp(z) != 0 {
		return failure("the power differs from math/big's")
	}
	return nil
}

// Power checks that z is x^n.
func (c *Checker) Power(x *big.Int, n uint64, z *big.Int) error {
	return c.compare("the power", c.pow(c.of(x), n), c.of(z))
}

// Factorial checks that z is n!, by multiplying 1 to n in turn.
func (c *Checker) Factorial(n uint64, z *big.Int) error {
	return c.compare("the factorial", c.factorial(n), c.of(z))
}

func (c *Checker) factorial(n uint64) residues {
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
	return want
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
