package polyint

import (
	"errors"
	"fmt"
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

// spreadPoints returns n distinct points of either sign, in any order, with gaps of up to `gap`.
func spreadPoints(random *rand.Rand, n int, gap int64) []*big.Int {
	xs := limb.Ints(n)
	for i, k := range random.Perm(n) {
		xs[i].SetInt64(int64(k-n/3)*gap + random.Int64N(gap))
	}
	return xs
}

// requireThrough checks by math/big that p is in lowest terms, trimmed, and has the values.
func requireThrough(t *testing.T, s samples, p []*big.Rat) {
	require.LessOrEqual(t, len(p), len(s.xs))
	require.True(t, len(p) == 0 || p[len(p)-1].Sign() != 0)
	common := big.NewInt(1)
	for _, c := range p {
		require.Equal(t, new(big.Rat).SetFrac(c.Num(), c.Denom()).String(), c.String())
		common.Mul(common, new(big.Int).Quo(c.Denom(), new(big.Int).GCD(nil, nil, common, c.Denom())))
	}
	values := limb.Ints(len(s.xs))
	for _, c := range slices.Backward(p) {
		numerator := new(big.Int).Quo(common, c.Denom())
		numerator.Mul(numerator, c.Num())
		for i, value := range values {
			value.Add(value.Mul(value, s.xs[i]), numerator)
		}
	}
	for i, value := range values {
		testkit.Equal(t, new(big.Int).Mul(s.ys[i], common), value, "value")
	}
}

// The values are those of a polynomial over the integers, alone, with x(x-1)...(x-k+1)/k! added,
// with one mistake, or with noise.
func TestInterpolateRat(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(uint64(e.Backend))
		for round := range testkit.Rounds(80) {
			kind, gap := round%4, []int64{1, 3, 1 << 40}[random.IntN(3)]
			n := random.IntN([]int{8, 300}[round/4%2])
			if kind >= 2 && gap > 3 {
				n = min(n, 25)
			}
			s, p := samples{xs: spreadPoints(random, n, gap)}, limb.Ints(random.IntN(n+1))
			for _, c := range p {
				c.SetInt64(random.Int64() - 1<<62)
			}
			s.ys = EvalMany(e, p, s.xs, nil)
			k := random.Int64N(30)
			for i, y := range s.ys {
				switch x := s.xs[i].Int64(); {
				case kind == 1:
					falling := new(big.Int).MulRange(x-k+1, x)
					y.Add(y, falling.Quo(falling, new(big.Int).MulRange(1, k)))
				case kind == 2 && i == n-1, kind == 3:
					y.Add(y, big.NewInt(random.Int64N(100)))
				}
			}
			got, err := InterpolateRat(e, s.xs, s.ys, nil)
			require.NoError(t, err)
			requireThrough(t, s, got)
		}
	})
}

// InterpolateRat would be right even if no guess were, only slow.
func TestFewPrimesShowShortFractions(t *testing.T) {
	e, s := mul.Serial, samples{xs: spreadPoints(operand.Source(1), 30, 1000)}
	for _, x := range s.xs {
		falling := new(big.Int).MulRange(x.Int64()-9, x.Int64())
		s.ys = append(s.ys, falling.Quo(falling, big.NewInt(-3628800)))
	}
	images, err := s.moreImages(e, nil, new(primes), 2, nil)
	require.NoError(t, err)
	f, ok := guessFractions(e, images)
	require.True(t, ok)
	require.Equal(t, big.NewInt(3628800), f.Denominator)
	requireThrough(t, s, f.InLowestTerms(e))
}

func TestFractionsAreAdmittedAndCancelled(t *testing.T) {
	xs, ys := spreadPoints(operand.Source(1), 60, 5), spreadPoints(operand.Source(2), 60, 5)
	refusal := errors.New("too large")
	_, err := InterpolateRat(mul.Serial, xs, ys, func(float64) error { return refusal })
	require.ErrorIs(t, err, refusal)
	testkit.Cancelled(t, func(e *mul.Engine) { _, _ = InterpolateRat(e, xs, ys, nil) })
}

func TestOverOneDenominator(t *testing.T) {
	f, err := OverOneDenominator(mul.Serial, []*big.Rat{big.NewRat(-1, 4), new(big.Rat), big.NewRat(5, 3)}, nil)
	require.NoError(t, err)
	require.Equal(t, "{[-3 0 20] 12}", fmt.Sprintf("{%d %d}", f.Numerators, f.Denominator))
	require.Equal(t, "[-1/4 0/1 5/3]", fmt.Sprint(f.InLowestTerms(mul.Serial)))
}
