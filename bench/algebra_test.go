package bench

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/modular"
	"github.com/bigmul/bigmul/poly"
)

// raceOnce is raceLoops for jobs of up to a second, which get few turns.
func raceOnce(b *testing.B, ours, reference func(), unit string) {
	plan := timing.Standard
	plan.Rounds = 2
	seconds := bestOf(b, 2, func() ([]timing.Best, error) {
		return plan.Race(b.Context(), timing.Repeat(ours), timing.Repeat(reference))
	})
	b.ReportMetric(seconds[0]/seconds[1], unit)
}

// BenchmarkIntegerInterpolate reports "evaluations": the time to find a polynomial
// over the integers, over that of evaluating it at the same points, on one thread.
// Points of no limbs are 0, 1, 2 and so on.
func BenchmarkIntegerInterpolate(b *testing.B) {
	config := poly.Config{Threads: 1}
	for _, c := range []struct{ points, length, coefficientLimbs, pointLimbs int }{
		{10, 10, 1, 0}, {10, 10, 10000, 0}, {10, 10, 1, 1000}, {50, 50, 1, 0}, {100, 100, 1, 0}, {100, 100, 100, 0},
		{100, 100, 1, 1}, {100, 100, 30, 10}, {400, 400, 1, 0}, {400, 400, 10, 0}, {400, 400, 30, 0}, {400, 400, 300, 0},
		{400, 400, 100, 1}, {1000, 1000, 100, 0}, {2000, 2000, 1, 0}, {4000, 4000, 1, 0}, {4000, 300, 1, 0}, {100000, 4, 1, 0},
	} {
		name := fmt.Sprintf("points=%d/length=%d/limbs=%d/pointLimbs=%d", c.points, c.length, c.coefficientLimbs, c.pointLimbs)
		b.Run(name, func(b *testing.B) {
			random := operand.Source(1)
			p, xs := make([]*big.Int, c.length), limb.Ints(c.points)
			for i := range p {
				p[i] = operand.Int(operand.Random(random, c.coefficientLimbs))
			}
			for i, x := range xs {
				x.Add(operand.Int(operand.Random(random, c.pointLimbs)), big.NewInt(int64(i)))
			}
			ys := config.EvalMany(p, xs)
			var back []*big.Int
			raceOnce(b, func() { back, _ = config.Interpolate(xs, ys) }, func() { config.EvalMany(p, xs) }, "evaluations")
			require.True(b, slices.EqualFunc(p, back, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }))
		})
	}
}

// BenchmarkSolve reports "bases": the time to solve congruences by moduli of one
// limb, over that of NewBasis and one Combine for as many coprime ones, on one thread.
func BenchmarkSolve(b *testing.B) {
	config := modular.Config{Threads: 1}
	for _, c := range []struct{ moduli, sharing int }{{1 << 15, 0}, {1 << 15, 16}, {1 << 15, 1 << 10}, {1 << 12, 1 << 12}, {1 << 15, 1 << 15}} {
		b.Run(fmt.Sprintf("moduli=%d/sharing=%d", c.moduli, c.sharing), func(b *testing.B) {
			coprimes, moduli := operand.Coprimes(c.moduli), operand.Coprimes(c.moduli)
			for _, m := range moduli[:c.sharing] {
				m.Lsh(m, 1)
			}
			want := operand.Int(operand.Random(operand.Source(1), c.moduli-1))
			residues, err := config.Residues(want, moduli)
			require.NoError(b, err)
			var got *big.Int
			raceOnce(b, func() { got, _, _ = config.Solve(residues, moduli) }, func() {
				basis, _ := config.NewBasis(coprimes)
				_, _ = basis.Combine(residues)
			}, "bases")
			require.Zero(b, want.Cmp(got))
		})
	}
}
