package polyint

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

func admitAll(float64) error { return nil }

// ways are the whole interpolation, and each of its methods alone.
var ways = map[string]func(*mul.Engine, samples) ([]*big.Int, error){
	"chosen":   func(e *mul.Engine, s samples) ([]*big.Int, error) { return Interpolate(e, s.xs, s.ys, nil) },
	"fewest":   func(e *mul.Engine, s samples) ([]*big.Int, error) { return s.fromFewest(e, admitAll) },
	"newton":   func(e *mul.Engine, s samples) ([]*big.Int, error) { return s.byNewton(e, admitAll) },
	"residues": func(e *mul.Engine, s samples) ([]*big.Int, error) { return s.byResidues(e, math.MaxInt, admitAll) },
}

func sampled(p, xs []*big.Int) samples {
	s := samples{xs: xs}
	for _, x := range xs {
		s.ys = append(s.ys, naiveValue(p, x))
	}
	return s
}

// evenPoints returns n distinct even numbers around zero, in any order.
func evenPoints(random *rand.Rand, n int, shift uint) []*big.Int {
	xs := limb.Ints(n)
	for i, k := range random.Perm(n) {
		xs[i].Lsh(big.NewInt(int64(k-n/3)), shift+1)
	}
	return xs
}

func consecutive(n int) []*big.Int {
	xs := limb.Ints(n)
	for i, x := range xs {
		x.SetInt64(int64(i))
	}
	return xs
}

func requireFinds(t *testing.T, e *mul.Engine, p []*big.Int, s samples) {
	t.Helper()
	before := clone(slices.Concat(s.xs, s.ys))
	for name, way := range ways {
		got, err := way(e, s)
		require.NoError(t, err, name)
		equal(t, Trim(p), got, "the polynomial, "+name)
		spoil(got)
	}
	equal(t, before, slices.Concat(s.xs, s.ys), "the operands afterwards")
}

func requireFractions(t *testing.T, e *mul.Engine, s samples) {
	t.Helper()
	for name, way := range ways {
		_, err := way(e, s)
		require.ErrorIs(t, err, ErrFractions, name)
	}
}

func TestInterpolation(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(3)
		for range testkit.Rounds(4) {
			p := draw(random, 20)
			s := sampled(p, evenPoints(random, len(p)+2+random.IntN(3), random.UintN(2)*random.UintN(200)))
			requireFinds(t, e, p, s)
			equal(t, s.ys, EvalMany(e, p, s.xs, nil), "the values")
			form, _ := s.newtonForm(e)
			require.GreaterOrEqual(t, form.expandedBits(), profileOf(p).total().bits)

			k := random.IntN(len(s.xs))
			s.ys[k].Add(s.ys[k], big.NewInt(1)) // the values at even points all have one parity
			requireFractions(t, e, s)
		}
	})
}

func TestRepeated(t *testing.T) {
	xs := evenPoints(operand.Source(1), 9, 70)
	_, _, repeated := Repeated(xs)
	require.False(t, repeated)
	i, j, repeated := Repeated(append(xs, xs[4]))
	require.True(t, repeated)
	require.Equal(t, [2]int{4, 9}, [2]int{i, j})
}

// manyPoints are enough for likelyLength to take three steps.
const manyPoints = 80

func TestInterpolationOfEveryDegree(t *testing.T) {
	random := operand.Source(4)
	for _, length := range []int{0, 1, 12, 13, 61, manyPoints} {
		p := make([]*big.Int, length)
		for i := range p {
			p[i] = operand.Signed(random, 1)
		}
		s := sampled(p, evenPoints(random, manyPoints, 0))
		requireFinds(t, mul.Serial, p, s)
	}
}

// vanishing returns the product of all X - x.
func vanishing(xs []*big.Int) []*big.Int {
	p := []*big.Int{big.NewInt(1)}
	for _, x := range xs {
		p = naiveProduct(p, []*big.Int{new(big.Int).Neg(x), big.NewInt(1)})
	}
	return p
}

func TestInterpolationIsNotFooled(t *testing.T) {
	var source primes
	first, second, third := source.next(), source.next(), source.next()
	product := big.NewInt(1)
	for _, prime := range []uint64{first, second, third} {
		require.Greater(t, math.Log2(float64(prime)), primeBits)
		product.Mul(product, new(big.Int).SetUint64(prime))
	}
	xs := consecutive(manyPoints)

	t.Run("by a polynomial that looks shorter and stable modulo the first primes", func(t *testing.T) {
		p := []*big.Int{big.NewInt(5), product, product}
		requireFinds(t, mul.Serial, p, sampled(p, xs))
	})
	t.Run("by values that begin with zeros", func(t *testing.T) {
		p := vanishing(xs[:70])
		requireFinds(t, mul.Serial, p, sampled(p, xs))
	})
	t.Run("by points that are congruent modulo the first primes", func(t *testing.T) {
		p := vanishing(xs[3:9])
		requireFinds(t, mul.Serial, p, sampled(p, append([]*big.Int{product}, xs...)))
	})
	t.Run("by a half that only the last point shows", func(t *testing.T) {
		s := sampled(vanishing(xs[:manyPoints-1]), xs)
		s.ys[manyPoints-1].Rsh(s.ys[manyPoints-1], 1)
		require.False(t, s.plainlyNeedFractions(mul.Serial))
		requireFractions(t, mul.Serial, s)
	})
}

func TestOneMistakeIsFoundAfterFewPrimes(t *testing.T) {
	s := sampled(consecutive(manyPoints), consecutive(manyPoints))
	s.ys[50].Add(s.ys[50], big.NewInt(1))
	_, err := s.byResidues(mul.Serial, 4, admitAll)
	require.ErrorIs(t, err, ErrFractions)
}

// Alternating values at consecutive points make all of Lagrange's terms add up, and
// the denominators as small as they can be.
func TestMostBitsAtItsWorstCase(t *testing.T) {
	for _, start := range []int64{0, -1, 1<<40 - 20} {
		for n := 1; n <= 20; n++ {
			s := samples{consecutive(n), limb.Ints(n)}
			for i, y := range s.ys {
				s.xs[i].Add(s.xs[i], big.NewInt(start))
				y.MulRange(1, int64(n))
				if i%2 == 1 {
					y.Neg(y)
				}
			}
			p, err := s.byNewton(mul.Serial, admitAll)
			require.NoError(t, err)
			require.LessOrEqual(t, profileOf(p).total().widest, math.Ceil(s.mostBits()))
			require.LessOrEqual(t, s.leastBits(), profileOf(p).total().widest)
		}
	}
}

func TestInterpolationAsksForRoom(t *testing.T) {
	full := errors.New("full")
	refuse, s := func(float64) error { return full }, sampled(consecutive(3), consecutive(3))
	_, err := Interpolate(mul.Serial, s.xs, s.ys, refuse)
	require.ErrorIs(t, err, full)
	_, err = s.byResidues(mul.Serial, 5, refuse)
	require.ErrorIs(t, err, full)
}

func TestInterpolationCanBeCancelled(t *testing.T) {
	s := sampled(consecutive(5), consecutive(12))
	for _, way := range ways {
		testkit.Cancelled(t, func(e *mul.Engine) { _, _ = way(e, s) })
	}
}

func TestManyPointsGoModuloPrimes(t *testing.T) {
	p := consecutive(400)
	s := samples{p, EvalMany(mul.Serial, p, p, nil)}
	var asked []float64
	got, err := Interpolate(mul.Serial, s.xs, s.ys, func(bits float64) error {
		asked = append(asked, bits/64/400)
		return nil
	})
	require.NoError(t, err)
	equal(t, p, got, "the polynomial")
	require.Equal(t, []float64{1, 2}, asked, "the primes in use")
}
