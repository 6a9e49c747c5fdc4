package ntt

import (
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
)

const WordsPerLimb = wordsPerLimb

var (
	WidthFor   = widthFor
	MulHalves  = Integers.mulHalves
	NewFieldOn = Config.newField
)

// WidthLimit returns the most limbs of a shorter operand at the given width.
func WidthLimit(width int) int { return widthLimits()[width] }

// MulAtWidth is Mul in one transform, with coefficients of the given width.
func (t Integers) MulAtWidth(z, x, y []big.Word, width int) {
	a, b := toLimbPair(x, y)
	p := t.plan(productCoefficients(len(a), len(b), width), width)
	p.evaluate(t.Team, z, func(out sink) { p.product(t.Team, out, a, b) })
}

// ForgetTables makes the next product on k a first one.
func ForgetTables(k cpu.Backend) {
	standard[k].Once, standard[k].bases = sync.Once{}, [len(kernel.Primes)]*basis{}
}
