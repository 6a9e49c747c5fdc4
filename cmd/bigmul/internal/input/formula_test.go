package input

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/algebra/polyint"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// A spelled is a formula with its value, and how tightly its last operator binds.
type spelled struct {
	text    string
	value   *big.Int
	binding int
}

const (
	asSum = iota
	asProduct
	asPower
	asPrimary
)

// atLeast returns the text, in brackets only if it binds less than it must.
func (s spelled) atLeast(binding int) string {
	if s.binding < binding {
		return "(" + s.text + ")"
	}
	return s.text
}

func drawFormula(random *rand.Rand, depth int) spelled {
	small := random.Int64N(12)
	if depth == 0 {
		return spelled{fmt.Sprint(small), big.NewInt(small), asPrimary}
	}
	a, b, z := drawFormula(random, random.IntN(depth)), drawFormula(random, depth-1), new(big.Int)
	gap := strings.Repeat(" ", random.IntN(2))
	switch random.IntN(7) {
	case 0:
		return spelled{a.text + gap + "+" + gap + b.text, z.Add(a.value, b.value), asSum}
	case 1:
		return spelled{a.text + gap + "-" + gap + b.atLeast(asProduct), z.Sub(a.value, b.value), asSum}
	case 2:
		return spelled{a.atLeast(asProduct) + gap + "*" + gap + b.atLeast(asProduct), z.Mul(a.value, b.value), asProduct}
	case 3:
		return spelled{fmt.Sprint(b.atLeast(asPrimary), "^", small%4), z.Exp(b.value, big.NewInt(small%4), nil), asPower}
	case 4:
		return spelled{"-(" + b.text + ")", z.Neg(b.value), asProduct}
	case 5:
		if b.value.Sign() != 0 {
			return spelled{a.atLeast(asProduct) + "*" + b.atLeast(asPower) + gap + "/" + gap + b.atLeast(asPower), a.value, asProduct}
		}
	}
	return spelled{fmt.Sprint(3*small, "!"), z.MulRange(1, 3*small), asPower}
}

func TestFormulasAgainstTheirTrees(t *testing.T) {
	random := operand.Source(1)
	for range testkit.Rounds(2000) {
		want := drawFormula(random, 6)
		n, err := new(Reader).Operand(want.text)
		require.NoError(t, err, want.text)
		testkit.Equal(t, want.value, n.Build(mul.Serial, nil), want.text)
		requireConsistent(t, n)
	}
}

func TestNestingIsLimitedButLengthIsNot(t *testing.T) {
	for _, around := range [][2]string{{"(", ")"}, {"1^", ""}, {"", "/1"}} {
		nested := func(depth int) string {
			return strings.Repeat(around[0], depth) + "1" + strings.Repeat(around[1], depth)
		}
		_, err := new(Reader).Operand(nested(MaxNesting))
		assert.NoError(t, err)
		_, err = new(Reader).Operand(nested(MaxNesting + 1))
		assert.ErrorContains(t, err, "nested too deeply")
	}
	n, err := new(Reader).Operand(strings.Repeat("2*3+", 5000) + "1")
	require.NoError(t, err)
	assert.Equal(t, "30001", values(n))
}

func TestAdmitStopsALongFormula(t *testing.T) {
	full := errors.New("full")
	r := Reader{Admit: func(load Load) error {
		if load.Numbers > 1000 {
			return full
		}
		return nil
	}}
	_, err := r.Operand(strings.Repeat("1+", 1<<17) + "1")
	assert.ErrorIs(t, err, full)
}

func TestPrimorialsAgainstTrialDivision(t *testing.T) {
	want := big.NewInt(1)
	for n := int64(0); n < 1<<17+50; n++ {
		if n > 1 && big.NewInt(n).ProbablyPrime(0) {
			want.Mul(want, big.NewInt(n))
		}
		if n < 50 || n&(1<<16-1) < 3 { // around the ends of the sieve's blocks
			number, err := new(Reader).Operand(fmt.Sprint(n, "#"))
			require.NoError(t, err)
			testkit.Equal(t, want, number.Build(mul.Serial, nil), "primorial")
			requireConsistent(t, number)
		}
	}
}

func TestLongFormulasReportProgress(t *testing.T) {
	var parts []float64
	report := func(done float64) { parts = append(parts, done) }
	requireSteady := func() {
		require.Greater(t, len(parts), 3)
		assert.Less(t, slices.Min(parts), 0.3)
		assert.InDelta(t, 1, slices.Max(parts), 0.3)
		parts = nil
	}
	n, err := (&Reader{Progress: report}).Operand(strings.Repeat("1+", 1<<18) + "1")
	require.NoError(t, err)
	requireSteady()
	n.Build(mul.Serial, report)
	requireSteady()
	for _, text := range []string{"30000!", "3^300000+1", "100000#"} {
		n, err := new(Reader).Operand(text)
		require.NoError(t, err)
		n.Build(mul.Serial, report)
		requireSteady()
	}
}

// drawPolynomial returns a formula in x, and its value at the given point.
func drawPolynomial(random *rand.Rand, depth int, x *big.Int) (string, *big.Int) {
	c, z := random.Int64N(9), new(big.Int)
	if depth == 0 {
		return fmt.Sprint(c, "x"), z.Mul(x, big.NewInt(c))
	}
	a, atA := drawPolynomial(random, depth-1, x)
	b, atB := drawPolynomial(random, random.IntN(depth), x)
	switch random.IntN(4) {
	case 0:
		return fmt.Sprintf("%s - (%s) + %d", a, b, c), z.Sub(atA, atB).Add(z, big.NewInt(c))
	case 1:
		return fmt.Sprintf("(%s)(%s)", a, b), z.Mul(atA, atB)
	case 2:
		return fmt.Sprintf("(%s)^%d", a, c%4), z.Exp(atA, big.NewInt(c%4), nil)
	}
	return fmt.Sprintf("(7^30+1)/2 x²*(%s)", a), z.Exp(big.NewInt(7), big.NewInt(30), nil).Add(z, big.NewInt(1)).Rsh(z, 1).Mul(z, x).Mul(z, x).Mul(z, atA)
}

func TestExpandedPolynomialsHaveTheRightValues(t *testing.T) {
	random := operand.Source(2)
	for i := range testkit.Rounds(600) {
		x := operand.Signed(random, 3)
		text, want := drawPolynomial(random, 4, x)
		r := Reader{Modulus: []*big.Int{nil, big.NewInt(1000), new(big.Int).Lsh(big.NewInt(3), 70)}[i%3]}
		lists, err := r.Polynomials(text)
		require.NoError(t, err, text)
		var large []*big.Int
		for _, n := range lists[0].Large() {
			large = append(large, n.Build(mul.Serial, nil))
		}
		difference := new(big.Int).Sub(want, polyint.Eval(mul.Serial, lists[0].Integers(large), x))
		if r.Modulus != nil {
			difference.Mod(difference, r.Modulus)
		}
		require.Zero(t, difference.Sign(), text)
	}
}

// A reader that tried each bracket as a number first would take minutes over this.
func TestManyBracketsInAPolynomial(t *testing.T) {
	count := testkit.Rounds(100000)
	lists, err := new(Reader).Polynomials("0" + strings.Repeat("+(x+1)", count))
	require.NoError(t, err)
	assert.Equal(t, fmt.Sprint(count, count), listValues(lists[0]))
}
