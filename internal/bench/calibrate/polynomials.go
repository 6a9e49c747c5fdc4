package calibrate

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/remtree"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/sample"
	"github.com/bigmul/bigmul/internal/bench/timing"
)

var polynomialProbes = []probe{
	{name: "Poly.NTT", search: crossover, highest: 1 << 11, job: inRing(ringProduct), with: []string{"Poly.NTTThin"}},
	{name: "Poly.NTTThin", search: crossover, highest: 1 << 9, job: inRing(ringProductShort), with: []string{"Poly.NTT"}},
	{name: "Poly.Newton", search: crossover, highest: 1 << 13, job: inRing(inverseSeries)},
	{name: "Poly.Div", search: crossover, highest: 1 << 13, job: inRing(ringQuotient)},
	{name: "Poly.Eval", search: crossover, highest: 1 << 13, job: inRing(evaluate)},
	{name: "Poly.Geometric", search: crossover, highest: 1 << 11, job: inRing(evaluateGeometric)},
	{name: "Poly.Interpolate", search: crossover, highest: 256, job: inRing(interpolate)},
	{name: "Poly.Leaf", search: optimum, highest: 64, job: inRing(evaluate), with: []string{"Poly.Eval"}},
	{name: "Poly.HalfGCD", search: optimum, highest: 128, job: inRing(ringGCD)},
	{name: "Poly.WideTerms", search: crossover, highest: 256, job: inWideRing(ringQuotient)},
	{name: "Poly.WideEval", search: crossover, highest: 512, job: inWideRing(evaluate)},
	{name: "Poly.WideHalfGCD", search: optimum, highest: 32, job: inWideRing(ringGCD)},
	// This one enters a cost, and decides only for short operands.
	{name: "Poly.Kronecker", search: optimum, highest: 16, job: integerPolynomials, sizes: []int{3, 4, 6, 8, 11, 15, 20}},
	{name: "Poly.Residues", search: crossover, highest: 1 << 12, job: manyResidues},
}

// Products modulo prime take all three primes of the transform.
const prime = 1<<61 - 1

// A ringJob is given two polynomials of n coefficients.
type ringJob func(e *mul.Engine, r *polymod.Ring, a, b []uint64) (repeated func())

func inRing(job ringJob) func(*mul.Engine, int) timing.Loop {
	return func(e *mul.Engine, n int) timing.Loop {
		random := sample.Source(1)
		a, b := sample.Below(random, n, prime), sample.Below(random, n, prime)
		return timing.Repeat(job(e, &polymod.NewRing(e.Backend, prime).Ring, a, b))
	}
}

// inWideRing runs a job modulo 2^255 - 19.
func inWideRing(job ringJob) func(*mul.Engine, int) timing.Loop {
	return func(e *mul.Engine, n int) timing.Loop {
		m := new(big.Int).Lsh(big.NewInt(1), 255)
		r := polymod.NewBigRing(e, m.Sub(m, big.NewInt(19)))
		random, numbers := sample.Source(1), make([]*big.Int, 2*n)
		for i := range numbers {
			numbers[i] = sample.Int(sample.Random(random, len(m.Bits())))
		}
		return timing.Repeat(job(e, r, r.FromInts(e, numbers[:n]...), r.FromInts(e, numbers[n:]...)))
	}
}

func ringProduct(e *mul.Engine, r *polymod.Ring, a, b []uint64) func() {
	return func() { r.Mul(e, a, b) }
}

// ringProductShort has the least lengths at which a threshold of n chooses the
// transform: n+1 coefficients by n² or more.
func ringProductShort(e *mul.Engine, r *polymod.Ring, a, b []uint64) func() {
	return ringProduct(e, r, slices.Repeat(a, max(len(a), 10000/len(a))), append(b, 1))
}

func inverseSeries(e *mul.Engine, r *polymod.Ring, a, _ []uint64) func() {
	return func() { r.InverseSeries(e, a, len(a)) }
}

func ringQuotient(e *mul.Engine, r *polymod.Ring, a, b []uint64) func() {
	a, b = slices.Concat(a, b), slices.Concat(b, r.FromInts(e, big.NewInt(1)))
	return func() { r.QuoRem(e, a, b) }
}

func evaluate(e *mul.Engine, r *polymod.Ring, p, xs []uint64) func() {
	return func() { r.EvalMany(e, p, xs) }
}

func evaluateGeometric(e *mul.Engine, r *polymod.Ring, p, q []uint64) func() {
	return func() { r.EvalGeometric(e, p, q[:1], len(p)) }
}

func interpolate(e *mul.Engine, r *polymod.Ring, xs, ys []uint64) func() {
	return func() { r.Interpolate(e, xs, ys) }
}

func ringGCD(e *mul.Engine, r *polymod.Ring, a, b []uint64) func() {
	return func() { r.GCD(e, a, b) }
}

func integerPolynomials(e *mul.Engine, n int) timing.Loop {
	random, coefficients := sample.Source(1), make([]*big.Int, 2*n)
	for i := range coefficients {
		coefficients[i] = sample.Int(sample.Random(random, 1))
		if random.IntN(2) == 0 {
			coefficients[i].Neg(coefficients[i])
		}
	}
	return timing.Repeat(func() { polyint.Mul(e, coefficients[:n], coefficients[n:]) })
}

func manyResidues(e *mul.Engine, n int) timing.Loop {
	x, _ := compare.Operands(n, 0)
	tree := remtree.New(e, sample.Coprimes(n))
	return timing.Repeat(func() { tree.Residues(e, x) })
}
