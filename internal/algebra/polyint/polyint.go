// Package polyint is arithmetic on polynomials with integer coefficients.
//
// Coefficients come lowest first. Operands may have trailing zeros and are never
// modified. Results are trimmed, and share no memory with operands.
package polyint

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// Trim returns p without trailing zeros, and nil for the zero polynomial.
func Trim(p []*big.Int) []*big.Int {
	for len(p) > 0 && p[len(p)-1].Sign() == 0 {
		p = p[:len(p)-1]
	}
	if len(p) == 0 {
		return nil
	}
	return p
}

// Add returns a + b.
func Add(a, b []*big.Int) []*big.Int {
	if len(a) < len(b) {
		a, b = b, a
	}
	z := limb.Ints(len(a))
	for i, c := range a {
		if i < len(b) {
			z[i].Add(c, b[i])
		} else {
			z[i].Set(c)
		}
	}
	return Trim(z)
}

// hornerTerms coefficients are too few to gain from splitting.
const hornerTerms = 8

// Eval returns p(x). It splits p as low + x^k·high with k a power of two, so
// that the large products are balanced and share their powers of x.
func Eval(e *mul.Engine, p []*big.Int, x *big.Int) *big.Int {
	p = Trim(p)
	squares := []*big.Int{x} // x^(2^i)
	for len(p) > hornerTerms && 1<<len(squares) < len(p) {
		last := squares[len(squares)-1]
		squares = append(squares, e.MulInt(new(big.Int), last, last))
	}
	return evalWith(e, p, squares)
}

func evalWith(e *mul.Engine, p, squares []*big.Int) *big.Int {
	if len(p) <= hornerTerms {
		value := new(big.Int)
		for _, c := range slices.Backward(p) {
			e.MulInt(value, value, squares[0]).Add(value, c)
		}
		return value
	}
	const forkLimbs = 2048
	level := bits.Len(uint(len(p)-1)) - 1
	var low, high *big.Int
	evalLow := func() { low = evalWith(e, p[:1<<level], squares) }
	evalHigh := func() { high = evalWith(e, p[1<<level:], squares) }
	if e.Team.Check(); len(squares[level].Bits()) >= forkLimbs {
		e.Team.Fork(evalLow, evalHigh)
	} else {
		evalLow()
		evalHigh()
	}
	return e.MulInt(high, high, squares[level]).Add(high, low)
}
