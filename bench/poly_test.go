package bench

import (
	"fmt"
	"testing"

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
