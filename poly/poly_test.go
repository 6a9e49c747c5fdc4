package poly_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/poly"
)

type words = []uint64

func newRing(t testing.TB, m uint64) *poly.Ring {
	r, err := poly.NewRing(m)
	require.NoError(t, err)
	return r
}

func must[T words | []words | ints | *poly.Moduli | *poly.BigModuli](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestShortOperands(t *testing.T) {
	r := newRing(t, 12)
	assert.Equal(t, words{3, 6, 9}, r.Mul(words{3}, words{1, 2, 3, 4}))
	assert.Equal(t, words{1}, r.Mul(words{5}, words{5, 0}))
	assert.Equal(t, words{0, 0}, r.EvalMany(nil, words{1, 2}))
	assert.Equal(t, words{0, 0}, r.EvalGeometric(nil, 5, 2))
	assert.Equal(t, words{7}, must(r.Interpolate(words{3}, words{7})))
	assert.Equal(t, words{1}, r.NewTree(nil).Product())
	assert.Zero(t, r.Eval(nil, 5))
	assert.Empty(t, r.EvalMany(words{1}, nil))
	assert.Empty(t, r.EvalGeometric(words{1}, 5, 0))
	assert.Empty(t, r.NewTree(nil).Eval(words{1}))
	assert.Empty(t, must(r.NewModuli(nil)).Residues(words{1}))
	for i, zero := range []words{
		r.Mul(nil, words{1}), r.Mul(words{0, 4}, words{3, 6}), r.Add(nil, nil), r.Sub(words{1}, words{13}),
		r.Derivative(words{5, 0, 6}), must(r.InverseSeries(words{1}, 0)), must(r.Interpolate(nil, nil)),
		must(r.InterpolateGeometric(0, nil)), must(r.NewTree(nil).Interpolate(nil)), must(r.NewTree(nil).SumFractions(nil)),
		must(must(r.NewModuli(nil)).Combine(nil)),
	} {
		assert.Nil(t, zero, i)
	}
	assert.Nil(t, poly.Mul(nil, integers(1)))
	assert.Nil(t, poly.Mul(integers(1), integers(0, 0)))
	assert.Equal(t, integers(2, 4, 6, 8), poly.Mul(integers(2, 0), integers(1, 2, 3, 4)))
	assert.Zero(t, poly.Eval(nil, big.NewInt(5)).Sign())
}

// everything returns the results of every operation, on operands that pass through disguise.
func everything(t *testing.T, r *poly.Ring, n int, disguise func(words) words) []words {
	m, random := r.Modulus(), operand.Source(uint64(n))
	a, b, xs := make(words, n), make(words, n/2+2), make(words, n)
	for i := range a {
		a[i], b[i/2], xs[i] = 1+random.Uint64N(m-1), 1+random.Uint64N(m-1), uint64(i)
	}
	b[len(b)-1] = 1
	a, xs, q := disguise(a), disguise(xs), disguise(words{5})[0]
	b, linear := disguise(append(b, 0)), disguise(words{1, 1, 0})
	before := slices.Concat(a, b, xs)

	quotient, rest, err := r.QuoRem(a, b)
	require.NoError(t, err)
	tree, moduli := r.NewTree(xs), must(r.NewModuli([]words{b, linear}))
	results := append(moduli.Residues(a), quotient, rest, must(moduli.Combine([]words{a, xs})),
		r.Add(a, nil), r.Sub(a, b), r.Derivative(a), r.Mul(a, b), r.Mul(a, words{1}), words{r.Eval(a, q)},
		must(r.InverseSeries(a, n)), r.EvalMany(b, xs), must(r.Interpolate(xs, a)),
		r.EvalGeometric(b, q, n), must(r.InterpolateGeometric(q, a)),
		tree.Product(), tree.Eval(b), must(tree.SumFractions(a)), must(tree.Interpolate(a)))

	var copies []words
	for _, result := range results {
		copies = append(copies, slices.Clone(result))
		clear(result[:cap(result)])
	}
	require.Equal(t, before, slices.Concat(a, b, xs), "operands afterwards")
	product := copies[len(copies)-4]
	clear(xs)
	require.Equal(t, product, tree.Product(), "the tree after its operand and results changed")
	require.Equal(t, copies[len(copies)-1], must(tree.Interpolate(a)))
	return copies
}

func TestOperandsStandForTheirResidues(t *testing.T) {
	for _, m := range []uint64{10007, 998244353, 1<<61 - 1} {
		for _, n := range []int{1, 3, 50, testkit.Rounds(3000)} {
			serial, err := poly.Config{Threads: 1}.NewRing(m)
			require.NoError(t, err)
			raised := everything(t, newRing(t, m), n, func(p words) words {
				for i, c := range p {
					p[i] += (math.MaxUint64 - c) / m >> (i % 3) * m
				}
				return p
			})
			require.Equal(t, everything(t, serial, n, slices.Clone), raised)
		}
	}
}

func failure[T words | ints | *poly.Ring | *poly.BigRing | *poly.Moduli | *poly.BigModuli](_ T, err error) error {
	return err
}

func TestErrorsNameTheCause(t *testing.T) {
	r, field := newRing(t, 15), newRing(t, 7)
	_, _, byZero := r.QuoRem(words{1}, words{0, 15})
	_, _, byThree := r.QuoRem(nil, words{1, 18})
	tree, moduli := r.NewTree(words{1, 2, 16}), must(field.NewModuli([]words{{0, 1}, {1, 1}, {2, 1}, {6, 0, 1}}))
	for cause, err := range map[string]error{
		"the modulus is 0":                                    failure(poly.NewRing(0)),
		"division by the zero polynomial":                     byZero,
		"leading coefficient 3 has no inverse modulo 15":      byThree,
		"constant term 5 has no inverse modulo 15":            failure(r.InverseSeries(words{20, 1}, 3)),
		"constant term 0 has no inverse":                      failure(r.InverseSeries(nil, 0)),
		"terms are too many to index":                         failure(r.InverseSeries(words{1}, math.MaxInt)),
		"negative number of terms -1":                         failure(r.InverseSeries(words{1}, -1)),
		"2 for the points and 1 for the values":               failure(r.Interpolate(words{1, 2}, words{1})),
		"3 for the points and 0 for the values":               failure(tree.Interpolate(nil)),
		"3 for the points and 1 for the numerators":           failure(tree.SumFractions(words{1})),
		"indices 0 and 2 are both 1 modulo 15":                failure(tree.Interpolate(words{0, 0, 0})),
		"indices 1 and 2 are 2 and 7, whose difference":       failure(r.Interpolate(words{3, 2, 7}, words{0, 0, 0})),
		"indices 0 and 3 are both 1 modulo 7":                 failure(field.InterpolateGeometric(2, make(words, 4))),
		"indices 1 and 2 are both 0 modulo 7":                 failure(field.InterpolateGeometric(7, make(words, 3))),
		"indices 0 and 1 are both 1 modulo 7":                 failure(field.InterpolateGeometric(1, make(words, 2))),
		"modulus at index 1: division by the zero polynomial": failure(r.NewModuli([]words{{0, 1}, nil})),
		"modulus at index 0: the leading coefficient 5":       failure(r.NewModuli([]words{{0, 5}})),
		"modulus at index 0 is a constant":                    failure(r.NewModuli([]words{{2, 15}})),
		"4 for the moduli and 0 for the residues":             failure(moduli.Combine(nil)),
		"moduli at indices 1 and 3 share a factor":            failure(moduli.Combine(make([]words, 4))),
	} {
		assert.ErrorContains(t, err, cause)
	}
	assert.PanicsWithError(t, "poly: negative number of points -1", func() { r.EvalGeometric(nil, 2, -1) })
}

// byMinors is Laplace's expansion along the first row, with schoolbook products.
func byMinors(matrix [][]words) words {
	if len(matrix) == 0 {
		return words{1}
	}
	var sum words
	for j, entry := range matrix[0] {
		var minor [][]words
		for _, row := range matrix[1:] {
			minor = append(minor, slices.Concat(row[:j], row[j+1:]))
		}
		cofactor := byMinors(minor)
		sum = append(sum, make(words, len(entry)+len(cofactor))...)
		for k, x := range entry {
			if j%2 == 1 {
				x = prime - x
			}
			for l, y := range cofactor {
				sum[k+l] = (sum[k+l] + x*y) % prime
			}
		}
	}
	for len(sum) > 0 && sum[len(sum)-1] == 0 {
		sum = sum[:len(sum)-1]
	}
	return sum
}

func TestDeterminantAgainstMinors(t *testing.T) {
	random := operand.Source(1)
	for range testkit.Rounds(60) {
		matrix, longest := make([][]words, random.IntN(6)), 1+random.IntN(1<<random.IntN(8))
		for i := range matrix {
			for range matrix {
				entry := make(words, random.IntN(longest+1))
				for k := range entry {
					entry[k] = random.Uint64N(prime) >> (29 * random.UintN(2))
				}
				matrix[i] = append(matrix[i], entry)
			}
		}
		require.True(t, slices.Equal(byMinors(matrix), must(determinant(matrix))))
	}
}
