// Package polyint is arithmetic on polynomials with integer coefficients.
//
// Coefficients come lowest first. Operands may have trailing zeros and are never
// modified. Results are trimmed, and share no memory with operands.
package polyint

import (
	"math/big"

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
