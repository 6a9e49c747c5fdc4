package calibrate

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/rational"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/sample"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/limb"
)

var fractionProbes = []probe{
	{name: "Fraction.Mul", search: crossover, highest: 1 << 12, job: floatOperation(floating.Mul)},
	{name: "Fraction.Quo", search: crossover, highest: 1 << 12, job: floatOperation(floating.Quo)},
	{name: "Fraction.Text", search: crossover, highest: 1 << 6, job: floatText},
	{name: "Fraction.Rat", search: crossover, highest: 1 << 6, job: ratProduct},
}

func floatOperation(op func(e *mul.Engine, z, x, y *big.Float) *big.Float) func(*mul.Engine, int) timing.Loop {
	return func(e *mul.Engine, n int) timing.Loop {
		r, prec := sample.Source(1), uint(n*limb.Bits)
		z, x, y := new(big.Float), sample.FullFloat(r, prec), sample.FullFloat(r, prec)
		return timing.Repeat(func() { op(e, z, x, y) })
	}
}

// floatText writes a whole number in full, which is the least work for math/big.
func floatText(e *mul.Engine, n int) timing.Loop {
	length := max(n*limb.Bits/2, 1)
	x := sample.FullFloat(sample.Source(1), uint(length))
	x.SetMantExp(x, length)
	var text []byte
	return timing.Repeat(func() { text = floating.Append(e, text[:0], x, 'f', 0) })
}

// ratProduct chooses as package bigmul does. A product gains less than a sum, since
// it always takes two GCDs.
func ratProduct(e *mul.Engine, n int) timing.Loop {
	a, b := compare.Operands(n, n)
	r := sample.Source(2)
	c, d := sample.Int(sample.Random(r, n)), sample.Int(sample.Random(r, n))
	z, x, y := new(big.Rat), new(big.Rat).SetFrac(a, b), new(big.Rat).SetFrac(c, d)
	if !rational.Worthwhile(e.Tuning, n) {
		return timing.Repeat(func() { z.Mul(x, y) })
	}
	return timing.Repeat(func() { rational.Mul(e, z, x, y) })
}
