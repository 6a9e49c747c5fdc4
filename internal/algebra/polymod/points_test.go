package polymod

import (
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestEvalMany(t *testing.T) {
	forAll(t, 1000, func(c *trial) {
		p, xs := c.numbers(c.length()), c.numbers(c.length())
		want := c.values(p, xs...)
		c.result(want, c.r.EvalMany(c.e, p, xs), "values")
		c.result(want, c.r.NewPoints(c.e, xs).Values(c.e, p), "values on a tree")
	})
}

func TestRootsAndFractions(t *testing.T) {
	forAll(t, 300, func(c *trial) {
		xs := c.numbers(c.length())
		cs, points := c.numbers(len(xs)), c.r.NewPoints(c.e, xs)
		var numerator []uint64
		denominator := []uint64{1}
		for i, x := range xs {
			linear := c.fromRoots([]uint64{x})
			numerator = c.addProduct(c.product(numerator, linear), denominator, cs[i:i+1])
			denominator = c.product(denominator, linear)
		}
		c.result(denominator, points.Product(), "product")
		c.result(numerator, points.SumFractions(c.e, cs), "numerator")
	})
}

// apart returns up to n points whose differences all have inverses.
func (c *trial) apart(n int) []uint64 {
	for factor := 2; factor < n; factor++ {
		if uint64(c.naive)%uint64(factor) == 0 {
			n = factor
		}
	}
	xs, start, step := make([]uint64, n), c.number(), c.unit()
	for i, k := range c.random.Perm(n) {
		xs[i] = c.mulAdd(uint64(k), step, start)
	}
	return xs
}

// checkInterpolation accepts the polynomial through the points, or a true conflict.
func (c *trial) checkInterpolation(xs, ys, p []uint64, conflict *Conflict) {
	c.Helper()
	if conflict != nil {
		require.Less(c, conflict.I, conflict.J)
		require.False(c, c.isUnit(c.minus(xs[conflict.I], xs[conflict.J])), "conflict modulo %d", c.naive)
		return
	}
	require.LessOrEqual(c, len(p), len(xs))
	c.equal(oneWord.Trim(p), p, "trimmed polynomial")
	c.equal(ys, c.values(p, xs...), "values of the polynomial")
}

func TestInterpolate(t *testing.T) {
	forAll(t, 600, func(c *trial) {
		xs := c.watch(c.apart(c.length()))
		p := c.numbers(len(xs))
		ys := c.watch(c.values(p, xs...))
		for name, interpolate := range c.interpolations(xs) {
			got, conflict := interpolate(ys)
			require.Nil(c, conflict, name)
			c.result(oneWord.Trim(p), got, name)
		}
	})
}

func (c *trial) interpolations(xs []uint64) map[string]func(ys []uint64) ([]uint64, *Conflict) {
	points := c.r.NewPoints(c.e, xs)
	onTree := func(ys []uint64) ([]uint64, *Conflict) { return points.Interpolate(c.e, ys) }
	return map[string]func([]uint64) ([]uint64, *Conflict){
		"once":       func(ys []uint64) ([]uint64, *Conflict) { return c.r.Interpolate(c.e, xs, ys) },
		"Lagrange":   func(ys []uint64) ([]uint64, *Conflict) { return c.r.lagrange(c.e, xs, ys) },
		"tree":       onTree,
		"tree again": onTree,
	}
}

func TestInterpolateNamesTheConflict(t *testing.T) {
	forAll(t, 300, func(c *trial) {
		xs := c.apart(2 + c.length())
		i := c.random.IntN(len(xs) - 1)
		j := i + 1 + c.random.IntN(len(xs)-1-i)
		xs[j] = xs[i]
		for name, interpolate := range c.interpolations(c.watch(xs)) {
			_, conflict := interpolate(c.numbers(len(xs)))
			require.Equal(c, &Conflict{i, j}, conflict, name)
		}
	})
}

func TestInterpolateOnAnyPoints(t *testing.T) {
	forAll(t, 40, func(c *trial) {
		xs := c.numbers(c.length() / 4)
		ys := c.numbers(len(xs))
		for _, interpolate := range c.interpolations(xs) {
			p, conflict := interpolate(ys)
			c.checkInterpolation(xs, ys, p, conflict)
		}
	})
}

func (c *trial) checkProgression(q uint64, terms, n int) {
	p, ys, xs := c.numbers(terms), c.numbers(n), c.progression(q, n)
	c.result(c.values(p, xs...), c.r.EvalGeometric(c.e, p, []uint64{q}, n), "values on a progression")
	p, conflict := c.r.InterpolateGeometric(c.e, []uint64{q}, ys)
	c.checkInterpolation(xs, ys, p, conflict)
}

func TestGeometric(t *testing.T) {
	forAll(t, 500, func(c *trial) { c.checkProgression(c.number(), c.length(), c.length()) })
}

// These moduli have ratios that vanish, in whole or in part, and ratios of every small order.
func TestGeometricWithEveryRatio(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, m := range []uint64{17, 35, 72}[:testkit.Rounds(3)] {
			c := newTrial(t, e, m, operand.Source(m), 20)
			for q := range m {
				for n := range 19 {
					c.checkProgression(q, c.length(), n)
				}
			}
		}
		for _, m := range []uint64{1 << 63, 3 << 62, 9 * 25 * 1000000007} {
			for _, q := range []uint64{2, 6, 15, 1000000007} {
				newTrial(t, e, m, operand.Source(q), 0).checkProgression(q, 80, 70)
			}
		}
	})
}

func TestLongRoundTrips(t *testing.T) {
	n := 4 * oneWord.forkDegree()
	if !testing.Short() {
		n = 33000
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		c := newTrial(t, e, mersenne61, operand.Source(2), 0)
		p, xs := c.divisor(n-1), c.progression(37, n)
		ys := c.r.EvalMany(e, p, xs)
		c.equal(c.values(p, xs[n-20:]...), ys[n-20:], "last values")
		c.equal(ys, c.r.EvalGeometric(e, p, []uint64{37}, n), "values on the progression")
		back, _ := c.r.Interpolate(e, xs, ys)
		c.equal(p, back, "polynomial")
		back, _ = c.r.InterpolateGeometric(e, []uint64{37}, ys)
		c.equal(p, back, "polynomial from the progression")
	})
}

func TestTreeIsSharedByGoroutines(t *testing.T) {
	c := newTrial(t, mul.Serial, largestPrime, operand.Source(1), 0)
	points := c.r.NewPoints(c.e, c.apart(1500))
	var group sync.WaitGroup
	for range 4 {
		p := c.divisor(len(points.List()) - 1)
		group.Go(func() {
			e := mul.New(t.Context(), 0)
			back, _ := points.Interpolate(e, points.Values(e, p))
			assert.True(t, slices.Equal(p, back))
		})
	}
	group.Wait()
}

func TestCancellationSpoilsNoTree(t *testing.T) {
	c := newTrial(t, mul.Serial, mersenne61, operand.Source(1), 0)
	xs := c.apart(5000)
	ys, points := c.numbers(len(xs)), c.r.NewPoints(c.e, xs)
	testkit.Cancelled(t, func(e *mul.Engine) { c.r.EvalMany(e, ys, xs) })
	testkit.Cancelled(t, func(e *mul.Engine) { c.r.EvalMany(e, ys[:5], slices.Repeat(xs, 100)) })
	testkit.Cancelled(t, func(e *mul.Engine) { points.Interpolate(e, ys) })
	p, _ := points.Interpolate(c.e, ys)
	c.equal(ys, points.Values(c.e, p), "values")
}

func TestEvalManyAndInterpolateCountTheirSteps(t *testing.T) {
	r, xs := NewRing(mul.Serial.Backend, 998244353), make([]uint64, 8*oneWord.forkDegree())
	for i := range xs {
		xs[i] = uint64(i + 1)
	}
	testkit.CountsSteadily(t, func(e *mul.Engine) { r.EvalMany(e, xs, xs) })
	testkit.CountsSteadily(t, func(e *mul.Engine) { r.EvalMany(e, xs[:oneWord.forkDegree()], xs) })
	testkit.CountsSteadily(t, func(e *mul.Engine) { r.EvalMany(e, xs[:5], slices.Repeat(xs, 50)) })
	testkit.CountsSteadily(t, func(e *mul.Engine) { r.Interpolate(e, xs, xs) })
}
