package poly_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/poly"
)

type ints = []*big.Int

func newBigRing(t testing.TB, m *big.Int) *poly.BigRing {
	r, err := poly.NewBigRing(m)
	require.NoError(t, err)
	return r
}

func twoTo(k uint, plus int64) *big.Int {
	z := new(big.Int).Lsh(big.NewInt(1), k)
	return z.Add(z, big.NewInt(plus))
}

// everythingBig is everything for a BigRing, with the results in the same order.
func everythingBig(t *testing.T, r *poly.BigRing, a, b, xs ints) (texts []string) {
	linear, q, n := integers(1, 1, 0), big.NewInt(5), len(a)
	before := fmt.Sprint(a, b, xs, linear, q)
	quotient, rest, err := r.QuoRem(a, b)
	require.NoError(t, err)
	tree, moduli := r.NewTree(xs), must(r.NewModuli([]ints{b, linear}))
	results := append(moduli.Residues(a), quotient, rest, must(moduli.Combine([]ints{a, xs})),
		r.Add(a, nil), r.Sub(a, b), r.Derivative(a), r.Mul(a, b), r.Mul(a, integers(1)), ints{r.Eval(a, q)},
		must(r.InverseSeries(a, n)), r.EvalMany(b, xs), must(r.Interpolate(xs, a)),
		r.EvalGeometric(b, q, n), must(r.InterpolateGeometric(q, a)),
		tree.Product(), tree.Eval(b), must(tree.SumFractions(a)), must(tree.Interpolate(a)))
	for _, result := range results {
		texts = append(texts, fmt.Sprint(result))
		for i, c := range result { // No number may reach into the next one, or into anything that is kept.
			following := fmt.Sprint(result[i+1 : min(i+2, len(result))])
			clear(c.Bits()[:cap(c.Bits())])
			require.Equal(t, following, fmt.Sprint(result[i+1:min(i+2, len(result))]))
		}
	}
	require.Equal(t, before, fmt.Sprint(a, b, xs, linear, q), "operands afterwards")
	require.Equal(t, texts[len(texts)-4], fmt.Sprint(tree.Product()), "the tree after its results changed")
	require.Equal(t, texts[len(texts)-1], fmt.Sprint(must(tree.Interpolate(a))))
	return texts
}

// Modulo a product of two numbers, every result reduces to the one modulo either.
func TestBigRingAgreesWithRing(t *testing.T) {
	const word = 1<<61 - 1
	for _, m := range (ints{big.NewInt(word), new(big.Int).Mul(big.NewInt(word), twoTo(127, -1))}) {
		for _, n := range []int{1, 3, 50, testkit.Rounds(1000)} {
			var operands []ints
			want := everything(t, newRing(t, word), n, func(p words) words {
				list := make(ints, len(p))
				for i, c := range p { // These are negative, reduced or too large.
					list[i] = new(big.Int).Mul(m, big.NewInt(int64(i%3-1)))
					list[i].Add(list[i], new(big.Int).SetUint64(c))
				}
				operands = append(operands, list)
				return p
			})
			for i, text := range everythingBig(t, newBigRing(t, m), operands[0], operands[3], operands[1]) {
				var got words
				for number := range strings.FieldsSeq(strings.Trim(text, "[]")) {
					c, _ := new(big.Int).SetString(number, 10)
					require.True(t, c.Sign() >= 0 && c.Cmp(m) < 0)
					got = append(got, c.Mod(c, big.NewInt(word)).Uint64())
				}
				require.True(t, slices.Equal(want[i], got), "result %d for %d points", i, n)
			}
		}
	}
}

func TestBigRingKeepsItsOwnModulus(t *testing.T) {
	m := twoTo(100, 0)
	r := newBigRing(t, m)
	m.SetInt64(3)
	r.Modulus().SetInt64(3)
	assert.Equal(t, twoTo(100, 0), r.Modulus())
	assert.Equal(t, ints{twoTo(100, -1)}, r.Sub(nil, integers(1)))
}

func TestBigRingOnShortOperands(t *testing.T) {
	r, one := newBigRing(t, twoTo(127, -1)), integers(1)
	assert.Zero(t, r.Eval(nil, big.NewInt(5)).Sign())
	assert.Equal(t, "[0 0]", fmt.Sprint(r.EvalMany(nil, integers(1, 2))))
	assert.Equal(t, "[0 0]", fmt.Sprint(r.EvalGeometric(nil, big.NewInt(5), 2)))
	assert.Equal(t, one, r.NewTree(nil).Product())
	assert.Equal(t, integers(2, 1), must(r.GCD(nil, integers(6, 3))))
	assert.Empty(t, r.EvalMany(one, nil))
	assert.Empty(t, r.NewTree(nil).Eval(one))
	assert.Empty(t, must(r.Roots(one)))
	for i, zero := range []ints{
		r.Mul(nil, one), r.Mul(one, ints{r.Modulus()}), r.Add(nil, nil), r.Sub(one, one), r.Derivative(one),
		must(r.InverseSeries(one, 0)), must(r.Interpolate(nil, nil)), must(r.Interpolate(one, integers(0))), must(r.GCD(nil, nil)),
		must(r.InterpolateGeometric(one[0], nil)), must(r.NewTree(nil).Interpolate(nil)), must(must(r.NewModuli(nil)).Combine(nil)),
	} {
		assert.Nil(t, zero, i)
	}
}

func TestErrorsOfBigRingsGCDsAndRoots(t *testing.T) {
	r, field := newBigRing(t, twoTo(64, 0)), newBigRing(t, twoTo(607, -1))
	_, _, byTwo := r.QuoRem(nil, integers(1, 2))
	x, points := integers(0, 1), ints{big.NewInt(-1), big.NewInt(2), twoTo(64, -1)}
	for cause, err := range map[string]error{
		"the modulus is nil": failure(poly.NewBigRing(nil)),
		"the modulus is -7":  failure(poly.NewBigRing(big.NewInt(-7))),
		"the modulus is 1":   failure(poly.NewBigRing(big.NewInt(1))),
		"leading coefficient 2 has no inverse modulo 18446744073709551616": byTwo,
		"constant term 0 has no inverse modulo a number of 607 bits":       failure(field.InverseSeries(nil, 3)),
		"terms are too many to index":                                      failure(field.InverseSeries(integers(1), math.MaxInt/8)),
		"2 for the points and 1 for the values":                            failure(r.Interpolate(x, x[:1])),
		"2 for the points and 1 for the numerators":                        failure(r.NewTree(x).SumFractions(x[:1])),
		"indices 0 and 2 are both 18446744073709551615 modulo":             failure(r.Interpolate(points, points)),
		"indices 0 and 1 are 1 and 3, whose difference":                    failure(r.InterpolateGeometric(big.NewInt(3), x)),
		"modulus at index 1 is a constant":                                 failure(r.NewModuli([]ints{x, x[1:]})),
		"indices 0 and 1 share a factor":                                   failure(must(r.NewModuli([]ints{x, integers(2, 1)})).Combine([]ints{x, x})),
		"algorithm, the leading coefficient 6 has no inverse":              failure(r.GCD(integers(6, 0, 1), x)),
		"leading coefficient 3 has no inverse modulo 15":                   failure(newRing(t, 15).GCD(words{1, 3}, nil)),
		"18446744073709551616 is not prime":                                failure(r.Roots(x)),
		"18446744073709551617 is not prime":                                failure(newBigRing(t, twoTo(64, 1)).Roots(x)),
		"561 is not prime":                                                 failure(newRing(t, 561).Roots(words{0, 1})),
		"every number is a root of the zero polynomial":                    failure(newRing(t, 7).Roots(words{7})),
	} {
		assert.ErrorContains(t, err, cause)
	}
	assert.Panics(t, func() { r.EvalGeometric(x, x[1], -1) })
}

func TestBigRingIsSharedByGoroutines(t *testing.T) {
	r, random := newBigRing(t, twoTo(89, -1)), operand.Source(1)
	xs := make(ints, 300)
	for i := range xs {
		xs[i] = big.NewInt(int64(i)<<40 | random.Int64N(1<<40))
	}
	tree := r.NewTree(xs)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			assert.Equal(t, xs, must(tree.Interpolate(tree.Eval(xs))))
			assert.Equal(t, xs[:20], must(r.Roots(r.NewTree(xs[:20]).Product())))
		})
	}
	group.Wait()
}
