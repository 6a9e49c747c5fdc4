// Package basecase holds the multipliers for operands too short for the
// transform: schoolbook, and Karatsuba's method on top of it.
//
// Products need len(z) == len(x)+len(y), with z apart from x and y. They square
// when x and y are the same slice, and allocate nothing.
package basecase

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/backend"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/tuning"
)

// A Multiplier is a back end and its thresholds.
type Multiplier struct {
	Backend backend.Kind
	Tuning  *tuning.Mul
}

// For returns the Multiplier of a back end at its measured thresholds.
func For(k backend.Kind) Multiplier {
	thresholds := tuning.For(k).Mul
	return Multiplier{k, &thresholds}
}

// Schoolbook sets z = x*y in quadratic time.
func (m Multiplier) Schoolbook(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case len(y) == 0:
		limb.Set(z, nil)
	case m.Backend.HasADX():
		m.assembly(z, x, y)
	case limb.Same(x, y):
		squareRows(z, x)
	default:
		mulRows(z, x, y)
	}
}

// mulRows adds up one multiple of x for each limb of y.
func mulRows(z, x, y []big.Word) {
	n := len(x)
	z[n] = limb.MulWord(z[:n], x, y[0], 0)
	for i := 1; i < len(y); i++ {
		z[n+i] = limb.AddMulWord(z[i:n+i], x, y[i])
	}
}

// squareRows sums the products x[i]·x[j] with i < j, doubles them, and adds the
// squares of the limbs.
func squareRows(z, x []big.Word) {
	n := len(x)
	clear(z)
	for i, xi := range x {
		z[n+i] = limb.AddMulWord(z[2*i+1:n+i], x[i+1:], xi)
	}
	limb.Add(z, z, z)
	for i, xi := range x {
		limb.AddWord(z[2*i+1:], z[2*i+1:], limb.AddMulWord(z[2*i:2*i+1], x[i:i+1], xi))
	}
}
