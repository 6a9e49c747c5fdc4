package calibrate

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/modexp"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/bench/compare"
	"github.com/bigmul/bigmul/internal/dev/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
)

// A probe says how to measure one threshold.
type probe struct {
	name    string
	search  func(sweep, probe) (int, []Point, error)
	highest int                                    // value to try
	job     func(e *mul.Engine, n int) timing.Loop // a job that the threshold sees as of size n

	sizes         []int                  // of the jobs of an optimum; nil for some beyond highest
	usedBy        func(cpu.Backend) bool // nil for every back end
	with, without []string               // methods forced on, and off, so that the job reaches this one
}

var (
	crossover = sweep.crossover
	optimum   = sweep.optimum
)

func hasVectorSchoolbook(k cpu.Backend) bool { return k == cpu.IFMA && k.HasADX() }

// probes has each method after those that it rests on.
var probes = []probe{
	{name: "Mul.Vector", search: crossover, highest: 64, job: multiply, usedBy: hasVectorSchoolbook,
		with: []string{"Mul.Schoolbook"}, without: []string{"Mul.Karatsuba"}},
	{name: "Mul.Schoolbook", search: crossover, highest: 32, job: multiply, usedBy: cpu.Backend.HasADX},
	{name: "Mul.Karatsuba", search: crossover, highest: 512, job: multiply, usedBy: cpu.Backend.HasADX,
		without: []string{"Mul.NTT"}},
	{name: "Mul.KaratsubaSqr", search: crossover, highest: 512, job: square, usedBy: cpu.Backend.HasADX,
		without: []string{"Mul.NTTSqr"}},
	{name: "Mul.NTT", search: crossover, highest: 1 << 16, job: multiply},
	{name: "Mul.NTTSqr", search: crossover, highest: 1 << 16, job: square},

	{name: "Quotient.Newton", search: optimum, highest: 256, job: prepareDivisor, with: []string{"Quotient.Barrett"}},
	{name: "Quotient.Barrett", search: crossover, highest: 1 << 13, job: reuseDivisor},
	{name: "Quotient.Div", search: crossover, highest: 1 << 15, job: divide, with: []string{"Quotient.DivShort", "Quotient.Barrett"}},
	{name: "Quotient.DivShort", search: crossover, highest: 1 << 12, job: divideShort, with: []string{"Quotient.Div"}},
	{name: "Quotient.Sqrt", search: crossover, highest: 1 << 10, job: squareRoot},
	{name: "Quotient.TextLeaf", search: optimum, highest: 256, job: writeDigits, with: []string{"Quotient.Text", "Quotient.TextTree"}},
	{name: "Quotient.TextTree", search: crossover, highest: 1 << 10, job: writeDigits, with: []string{"Quotient.Text"}},
	{name: "Quotient.Text", search: crossover, highest: 1 << 14, job: writeDigits},
	{name: "Quotient.ParseLeaf", search: optimum, highest: 256, job: readDigits, with: []string{"Quotient.Parse"}},
	{name: "Quotient.Parse", search: crossover, highest: 1 << 10, job: readDigits},

	{name: "Modular.HalfGCD", search: optimum, highest: 256, job: commonDivisor, with: []string{"Modular.GCD"}},
	{name: "Modular.GCD", search: crossover, highest: 1 << 10, job: commonDivisor},
	{name: "Modular.Exp", search: crossover, highest: 1 << 9, job: modularPower(4)},
	{name: "Modular.ExpShort", search: crossover, highest: 1 << 13, job: modularPower(1)},
	{name: "Modular.Pow", search: crossover, highest: 1 << 14, job: plainPower},

	{name: "Poly.NTT", search: crossover, highest: 1 << 11, job: inRing(ringProduct), with: []string{"Poly.NTTShort"}},
	{name: "Poly.NTTShort", search: crossover, highest: 1 << 9, job: inRing(ringProductShort), with: []string{"Poly.NTT"}},
	{name: "Poly.Newton", search: crossover, highest: 1 << 13, job: inRing(inverseSeries)},
	{name: "Poly.Div", search: crossover, highest: 1 << 13, job: inRing(ringQuotient)},
	{name: "Poly.Eval", search: crossover, highest: 1 << 13, job: inRing(evaluate)},
	{name: "Poly.Geometric", search: crossover, highest: 1 << 11, job: inRing(evaluateGeometric)},
	{name: "Poly.Interpolate", search: crossover, highest: 256, job: inRing(interpolate)},
	{name: "Poly.HalfGCD", search: optimum, highest: 128, job: inRing(combineTwo)},
	// This one enters a cost, and decides only for short operands.
	{name: "Poly.Kronecker", search: optimum, highest: 16, job: integerPolynomials, sizes: []int{3, 4, 6, 8, 11, 15, 20}},
	{name: "Poly.Residues", search: crossover, highest: 1 << 12, job: manyResidues},
}

func multiply(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(n, n)
	return compare.ProductOn(e, x, y).Loop
}

func square(e *mul.Engine, n int) timing.Loop {
	x, _ := compare.Operands(n, 0)
	return compare.ProductOn(e, x, x).Loop
}

func prepareDivisor(e *mul.Engine, n int) timing.Loop {
	d, _ := compare.Operands(n, 0)
	return timing.Repeat(func() { div.NewDivisor(e, d.Bits(), n).Release() })
}

// reuseDivisor spreads one preparation over a whole turn.
func reuseDivisor(e *mul.Engine, n int) timing.Loop {
	x, y := compare.Operands(2*n, n)
	q, r := make([]big.Word, n+1), make([]big.Word, n)
	return func(times int) {
		d := div.NewDivisor(e, y.Bits(), len(q))
		defer d.Release()
		for range times {
			d.QuoRem(e, q, r, x.Bits())
		}
	}
}

func quotientOf(e *mul.Engine, quotientLimbs, divisorLimbs int) timing.Loop {
	x, y := compare.Operands(quotientLimbs+divisorLimbs, divisorLimbs)
	return timing.Repeat(func() { div.QuoRem(e, x, y) })
}

func divide(e *mul.Engine, n int) timing.Loop { return quotientOf(e, n, n) }

func divideShort(e *mul.Engine, n int) timing.Loop { return quotientOf(e, n, max(4*n, 1<<10)) }

func squareRoot(e *mul.Engine, n int) timing.Loop {
	x, _ := compare.Operands(n, 0)
	return timing.Repeat(func() { root.Sqrt(e, x) })
}

func writeDigits(e *mul.Engine, n int) timing.Loop {
	x, _ := compare.Operands(n, 0)
	return timing.Repeat(func() { radix.Append(e, nil, x, 10, nil) })
}

// readDigits and plainPower choose as package bigmul does, which is the only
// reader of their thresholds and takes no engine.
func readDigits(e *mul.Engine, n int) timing.Loop {
	x, z := compare.Operands(n, 0)
	digits := x.Append(nil, 10)
	if text := string(digits); n < e.Tuning.Quotient.Parse {
		return timing.Repeat(func() { z.SetString(text, 10) })
	}
	return timing.Repeat(func() { radix.Parse(e, digits, 10) })
}

func plainPower(e *mul.Engine, n int) timing.Loop {
	const base, baseBits = 251, 8
	x, y, z := big.NewInt(base), big.NewInt(int64(n*limb.Bits/baseBits)), new(big.Int)
	if n < e.Tuning.Modular.Pow {
		return timing.Repeat(func() { z.Exp(x, y, nil) })
	}
	return timing.Repeat(func() { sequence.Pow(e, x, y.Uint64(), nil) })
}

func commonDivisor(e *mul.Engine, n int) timing.Loop {
	a, b := compare.Operands(n, n)
	return timing.Repeat(func() { gcd.GCD(e, a, b) })
}

func modularPower(exponentLimbs int) func(*mul.Engine, int) timing.Loop {
	return func(e *mul.Engine, n int) timing.Loop {
		m, y := compare.Operands(n, exponentLimbs)
		m.SetBit(m, 0, 1)
		x, z := operand.Int(operand.Random(operand.Source(2), n)), new(big.Int)
		// Exp itself would keep a long job from math/big, which cannot be cancelled.
		if !modexp.Worthwhile(e.Tuning, x.Bits(), y.Bits(), m.Bits()) {
			return timing.Repeat(func() { z.Exp(x, y, m) })
		}
		return timing.Repeat(func() { modexp.Exp(e, x, y, m) })
	}
}
