package bigmul

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/reference"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func compareText(t *testing.T, x *big.Float, format byte, prec int) {
	t.Helper()
	want := x.Text(format, prec)
	if forced, public := FromBigFloat(x).text(forcedEngine(), format, prec), FromBigFloat(x).Text(format, prec); forced != want || public != want {
		require.Equal(t, []string{want, want}, []string{forced, public}, "%c and %d of %s", format, prec, stateOf(x))
	}
}

func readsBack(text string, x *big.Float) bool {
	exact, _ := new(big.Rat).SetString(text)
	return new(big.Float).SetPrec(x.Prec()).SetRat(exact).Cmp(x) == 0
}

// A short mantissa with a small exponent often lies halfway between a round number and
// a neighbour, which is where math/big can pick the farther of two texts.
func TestShortestTextOfEveryShortMantissa(t *testing.T) {
	for prec := uint(2); prec <= uint(min(8, testkit.Rounds(40))); prec++ {
		for m := int64(1)<<(prec-1) + 1; m < 1<<prec; m++ {
			for exp := -20; exp <= 20; exp++ {
				x, places := exactFloat(big.NewInt(m), exp).SetPrec(prec), 0
				for !readsBack(x.Text('e', places), x) {
					places++
				}
				require.Equal(t, x.Text('e', places), FromBigFloat(x).Text('e', -1), "%d·2^%d", m, exp)
			}
		}
	}
}

// Each number is the float64 just below or just above a round decimal.
func TestShortestTextBesideRoundNumbers(t *testing.T) {
	r := operand.Source(5)
	for range testkit.Rounds(3000) {
		round := float64(1+r.IntN(9999)) * math.Pow10(13+r.IntN(10))
		f := math.Nextafter(round, oneOf(r, 0, math.Inf(1)))
		require.Equal(t, strconv.FormatFloat(f, 'e', -1, 64), NewFloat(f).Text('e', -1))
	}
}

func TestShortestTextAtPowersOfTwo(t *testing.T) {
	step := 10 / testkit.Rounds(10)
	for exp := -1021; exp <= 1023; exp += step {
		f := math.Ldexp(1, exp)
		require.Equal(t, strconv.FormatFloat(f, 'e', -1, 64), NewFloat(f).Text('e', -1))
	}
	// At any precision the text reads back, and math/big's is kept if that does too.
	for exp := -200; exp <= 200; exp += step {
		for _, prec := range []uint{1, 2, 5, 24, 100} {
			x := exactFloat(big.NewInt(1), exp).SetPrec(prec)
			ours, theirs := FromBigFloat(x).Text('e', -1), x.Text('e', -1)
			require.True(t, readsBack(ours, x), "%s for %s", ours, stateOf(x))
			require.True(t, ours == theirs || !readsBack(theirs, x), "%s, not %s, for %s", ours, theirs, stateOf(x))
		}
	}
}

// Each value is a round decimal or a tie, or as close to one as its precision allows,
// so that the first tries at a large exponent cannot tell how to round.
func TestTextBesideDecimalTies(t *testing.T) {
	r := operand.Source(1)
	for range testkit.Rounds(150) {
		digits := oneOf(r, "1", "25", "35", "995", "9999995", "12345678901234567890123456789012345")
		exp := r.IntN(801) - 400
		exact, _ := new(big.Rat).SetString(fmt.Sprint(digits, "e", exp))
		x := new(big.Float).SetPrec(1 + r.UintN(1200)).SetMode(operand.Mode(r)).SetRat(exact)
		compareText(t, x, 'g', len(digits)-1)
		compareText(t, x, 'e', len(digits)+r.IntN(3))
		compareText(t, x, 'f', max(-exp-1, 0))
		avoidWrongShortest(x)
		compareText(t, x, 'g', -1)
	}
}

// math/big would need hours and gigabytes for these. The digits of the first two are
// from the logarithm of 2 in Python's decimal module.
func TestTextAtTheEndsOfTheExponentRange(t *testing.T) {
	half := NewFloat(0.5)
	require.Equal(t, "4.40403262920990838301873287448e+646456992", new(Float).SetMantExp(half, MaxExp).Text('e', 29))
	require.Equal(t, "2.83830776300186567190820908147e-646456994", new(Float).SetMantExp(half, MinExp).Text('e', 29))
	require.Equal(t, "-0.000", new(Float).SetMantExp(NewFloat(-0.5), MinExp).Text('f', 3))
	require.Equal(t, "%?", new(Float).SetMantExp(half, MinExp).Text('?', 3))
	require.Equal(t, "0.5", new(Float).SetPrec(MaxPrec).Set(half).Text('g', -1))
	require.Equal(t, "0.5", half.Text('g', math.MaxInt))

	r := operand.Source(2)
	for i := range testkit.Rounds(100) {
		x := FromBigFloat(operand.FullFloat(r, 2+r.UintN(300)))
		x.SetMantExp(x, []int{MaxExp - i, MinExp + i}[i%2])
		text, _ := x.MarshalText()
		back := new(Float).SetPrec(x.Prec())
		require.NoError(t, back.UnmarshalText(text))
		require.Zero(t, back.Cmp(x), "%s for %s", text, stateOf(x))
	}
}

func TestLongTextMatchesRat(t *testing.T) {
	const prec, places = 100_000, 30_000
	x := operand.FullFloat(operand.Source(3), prec)
	exact, _ := FromBigFloat(x).Rat(nil)
	want := exact.Big().FloatString(places) // no tie, as the exact form is far longer
	require.Equal(t, want, FromBigFloat(x).Text('f', places))
	require.Equal(t, want, exact.FloatString(places))
	theirs, _, _ := reference.FloatParse(new(big.Float).SetPrec(prec).SetMode(ToZero), want, 10)
	ours, _, err := ParseFloat(want, 10, prec, ToZero)
	require.NoError(t, err)
	require.Equal(t, stateOf(theirs), stateOf(ours))
}

func TestFloatFormatMatches(t *testing.T) {
	r := operand.Source(4)
	for i := range testkit.Rounds(3000) {
		var x *big.Float
		if i%50 > 0 {
			x = drawFloat(r, 1+r.IntN(3))
			avoidWrongShortest(x)
		}
		format := "%"
		for _, flag := range "+- #0" {
			format += strings.Repeat(string(flag), r.IntN(2))
		}
		format += oneOf(r, "", fmt.Sprint(1+r.IntN(60))) + oneOf(r, "", fmt.Sprint(".", r.IntN(30)))
		format += string(oneOf(r, []rune("eEfFgGvbxXsdť")...))
		require.Equal(t, fmt.Sprintf(format, x), fmt.Sprintf(format, FromBigFloat(x)), "%s of %s", format, stateOf(x))
	}
}
