package bench

import (
	"fmt"
	"math/big"
	"math/bits"
	"testing"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/arith/mul"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/modular"
	"github.com/bigmul/bigmul/poly"
)

// The benchmarks of this file report "products": the time of a job on n
// coefficients, points or moduli, over that of our product of n limbs by n. Both
// run on one thread.
func raceProduct(b *testing.B, name string, n int, job func()) {
	b.Run(name, func(b *testing.B) {
		seconds := raceLoops(b, timing.Repeat(job), product(n))
		b.ReportMetric(seconds[0]/seconds[1], "products")
	})
}

// ringOperands returns a ring on one thread, and two lists of n numbers in it.
func ringOperands(b *testing.B, m uint64, n int) (r *poly.Ring, x, y []uint64) {
	r, err := poly.Config{Threads: 1}.NewRing(m)
	require.NoError(b, err)
	random := operand.Source(1)
	return r, operand.Below(random, n, m), operand.Below(random, n, m)
}

func BenchmarkPolyMul(b *testing.B) {
	for _, m := range []uint64{1<<64 - 59, 998244353} {
		for _, n := range []int{1 << 16, 1 << 20} {
			r, x, y := ringOperands(b, m, n)
			raceProduct(b, fmt.Sprintf("m=%d/n=%d", m, n), n, func() { r.Mul(x, y) })
		}
	}
}

const manyPoints, mersenne61, primitiveRoot = 1 << 16, 1<<61 - 1, 37

func BenchmarkPolyPoints(b *testing.B) {
	r, p, xs := ringOperands(b, mersenne61, manyPoints)
	ys := r.EvalMany(p, xs)
	back, err := r.Interpolate(xs, ys)
	require.NoError(b, err)
	require.Equal(b, p, back)
	raceProduct(b, "EvalMany", manyPoints, func() { r.EvalMany(p, xs) })
	raceProduct(b, "Interpolate", manyPoints, func() { _, _ = r.Interpolate(xs, ys) })
}

func BenchmarkPolyGeometric(b *testing.B) {
	r, p, _ := ringOperands(b, mersenne61, manyPoints)
	ys := r.EvalGeometric(p, primitiveRoot, manyPoints)
	back, err := r.InterpolateGeometric(primitiveRoot, ys)
	require.NoError(b, err)
	require.Equal(b, p, back)
	raceProduct(b, "Eval", manyPoints, func() { r.EvalGeometric(p, primitiveRoot, manyPoints) })
	raceProduct(b, "Interpolate", manyPoints, func() { _, _ = r.InterpolateGeometric(primitiveRoot, ys) })
}

var curve25519 = new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 255), big.NewInt(19))

// wideOperands is ringOperands modulo 2^255 - 19.
func wideOperands(b *testing.B, n int) (r *poly.BigRing, x, y []*big.Int) {
	r, err := poly.Config{Threads: 1}.NewBigRing(curve25519)
	require.NoError(b, err)
	random, both := operand.Source(1), make([]*big.Int, 2*n)
	for i := range both {
		both[i] = operand.Int(operand.Random(random, 512/bits.UintSize))
		both[i].Mod(both[i], curve25519)
	}
	return r, both[:n], both[n:]
}

// A coefficient of a product takes about 8 limbs, so the unit here is a product of 8n.
func BenchmarkPolyWide(b *testing.B) {
	const n, roots = 1 << 14, 256
	r, p, xs := wideOperands(b, n)
	raceProduct(b, "Mul", 8*n, func() { r.Mul(p, xs) })
	raceProduct(b, "EvalMany", 8*n, func() { r.EvalMany(p, xs) })
	raceProduct(b, "Interpolate", 8*n, func() { _, _ = r.Interpolate(xs, p) })
	raceProduct(b, "GCD", 8*n, func() { _, _ = r.GCD(p, xs) })
	f := r.NewTree(xs[:roots]).Product()
	raceProduct(b, "Roots", 8*roots, func() { _, _ = r.Roots(f) })
}

// BenchmarkPolyGCD reports its time in products of the same two polynomials.
func BenchmarkPolyGCD(b *testing.B) {
	r, x, y := ringOperands(b, mersenne61, manyPoints)
	seconds := raceLoops(b, timing.Repeat(func() { _, _ = r.GCD(x, y) }), timing.Repeat(func() { r.Mul(x, y) }))
	b.ReportMetric(seconds[0]/seconds[1], "products")
}

func BenchmarkPolyFewPoints(b *testing.B) {
	const n = 256
	r, p, xs := ringOperands(b, 998244353, n)
	raceProduct(b, "EvalMany", n, func() { r.EvalMany(p, xs) })
	raceProduct(b, "Interpolate", n, func() { _, _ = r.Interpolate(xs, p) })
}

// BenchmarkPolyFractions reports the time of InterpolateRat in evaluations of its result at the same
// points. An evaluation is given the numerators over one denominator, so it does nothing but EvalMany.
func BenchmarkPolyFractions(b *testing.B) {
	serial := poly.Config{Threads: 1}
	for _, c := range []struct {
		n, degree int // The values are random if the degree is 0.
		gap       int64
	}{{1000, 20, 1}, {1000, 999, 1}, {1000, 999, 1 << 50}, {30, 0, 1}, {500, 0, 1}, {60, 0, 1 << 50}} {
		random, xs, p := operand.Source(1), make([]*big.Int, c.n), make([]*big.Int, c.degree+1)
		for i := range xs {
			xs[i] = big.NewInt(int64(i)*c.gap + random.Int64N(c.gap))
		}
		for i := range p {
			p[i] = big.NewInt(random.Int64())
		}
		ys := poly.EvalMany(p, xs)
		for i, x := range xs {
			triangle := new(big.Int).Mul(x, x)
			if c.degree > 0 {
				ys[i].Add(ys[i], triangle.Rsh(triangle.Add(triangle, x), 1))
			} else {
				ys[i].SetInt64(random.Int64())
			}
		}
		b.Run(fmt.Sprintf("n=%d/degree=%d/gap=%d", c.n, c.degree, c.gap), func(b *testing.B) {
			fractions, err := serial.InterpolateRat(xs, ys)
			require.NoError(b, err)
			common, err := polyint.OverOneDenominator(mul.Serial, fractions, nil)
			require.NoError(b, err)
			seconds := raceLoops(b, timing.Repeat(func() { _, _ = serial.InterpolateRat(xs, ys) }),
				timing.Repeat(func() { serial.EvalMany(common.Numerators, xs) }))
			b.ReportMetric(seconds[0]/seconds[1], "evaluations")
		})
	}
}

func BenchmarkBasis(b *testing.B) {
	const n = 1 << 16
	moduli := operand.Coprimes(n)
	basis, err := modular.Config{Threads: 1}.NewBasis(moduli)
	require.NoError(b, err)
	x, _ := compare.Operands(n, 0)
	residues := basis.Residues(x)
	back, err := basis.Combine(residues)
	require.NoError(b, err)
	require.Zero(b, back.Cmp(x))
	raceProduct(b, "Residues", n, func() { basis.Residues(x) })
	raceProduct(b, "Combine", n, func() { _, _ = basis.Combine(residues) })
	raceProduct(b, "NewBasis", n, func() { _, _ = modular.Config{Threads: 1}.NewBasis(moduli) })
}
