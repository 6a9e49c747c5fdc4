package elementary_test

import (
	"flag"
	"math"
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/elementary"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/floatcase"
	"github.com/bigmul/bigmul/internal/dev/mpfr"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var drawn = flag.Int("cases", 7000, "how many calls TestDrawnCases makes")

var modes = []big.RoundingMode{big.ToNearestEven, big.ToNearestAway, big.ToZero, big.AwayFromZero, big.ToNegativeInf, big.ToPositiveInf}

// judge compares a call with MPFR under the tag gmp, and otherwise with itself at a wider precision.
func judge(t *testing.T, e *mul.Engine, c floatcase.Case) {
	t.Helper()
	if want, got := c.Want(e), c.Got(e); want != got {
		t.Fatalf("%v:\nwant %.300s\n got %.300s", c, want, got)
	}
}

func judgeInEachMode(t *testing.T, f mpfr.Function, x, y *big.Float, precs ...uint) {
	t.Helper()
	for _, prec := range precs {
		for _, mode := range modes {
			judge(t, mul.Serial, floatcase.Case{Function: f, X: x, Y: y, Prec: prec, Mode: mode})
		}
	}
}

// twoTo returns m·2^exp.
func twoTo(m float64, exp int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(m), exp) }

// plus returns x + m·2^exp exactly, for a small x and a negative exp.
func plus(x, m float64, exp int) *big.Float {
	return new(big.Float).SetPrec(uint(64-exp)).Add(big.NewFloat(x), twoTo(m, exp))
}

func withPrec(prec uint) *big.Float { return new(big.Float).SetPrec(prec) }

func TestDrawnCases(t *testing.T) {
	r, count := operand.Source(1), *drawn
	if testing.Short() {
		count /= 10
	}
	for i := range count {
		limbs := 1 + r.IntN(1<<r.IntN(4))
		if i%50 == 0 {
			limbs = 1 + r.IntN(100)
		}
		judge(t, mul.Serial, floatcase.Draw(r, mpfr.Function(i)%mpfr.Count, limbs))
	}
}

func TestLongCasesOnEveryBackend(t *testing.T) {
	prec := uint(50000)
	if testing.Short() {
		prec = 3000
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(2)
		for f := range mpfr.Count {
			c := floatcase.Case{Function: f, X: operand.FullFloat(r, prec), Y: big.NewFloat(0.7), Prec: prec, Mode: operand.Mode(r)}
			c.X.SetMantExp(c.X, 2-c.X.MantExp(nil))
			judge(t, e, c)
		}
	})
}

func TestResultsNextToABoundary(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		for _, f := range []mpfr.Function{mpfr.Exp, mpfr.Sin, mpfr.Cos, mpfr.Atan} {
			judgeInEachMode(t, f, twoTo(sign, -100000), nil, 1, 53, 1000)
			judgeInEachMode(t, f, twoTo(sign, big.MinExp), nil, 1, 53)
			// Somewhere in this range, each function stops nudging and starts to approximate.
			for exp := -16; exp < 0; exp++ {
				for _, m := range []float64{1, 1.5, 1.9375, 1.998046875} {
					judgeInEachMode(t, f, twoTo(sign*m, exp), nil, 1, 2, 4, 9)
				}
			}
		}
		for exp := -16; exp < 0; exp++ {
			judgeInEachMode(t, mpfr.Pow, big.NewFloat(1.49), twoTo(sign*1.99, exp), 1, 4, 9)
			judgeInEachMode(t, mpfr.Pow, plus(-1, sign*1.75, exp-1), big.NewFloat(-3), 1, 4, 9)
		}
		judgeInEachMode(t, mpfr.Log, plus(1, sign, -900), nil, 1, 53, 900, 2000)
		judgeInEachMode(t, mpfr.Atan, twoTo(sign, big.MaxExp-1), nil, 1, 53)
		judgeInEachMode(t, mpfr.Pow, big.NewFloat(3), twoTo(sign, big.MinExp), 1, 53)
		judgeInEachMode(t, mpfr.Pow, plus(1, sign, -900), twoTo(1, 900), 1, 53)
	}
}

func TestHugeAndCancellingAngles(t *testing.T) {
	pi := elementary.Pi(mul.Serial, withPrec(3000))
	for _, x := range []*big.Float{pi, new(big.Float).SetMantExp(pi, -1), twoTo(1, 20000), twoTo(-3, 20000)} {
		judgeInEachMode(t, mpfr.Sin, x, nil, 53)
		judgeInEachMode(t, mpfr.Cos, x, nil, 53)
	}
	// The sine of π - δ is δ, to far more than 53 bits.
	delta := withPrec(53).Sub(elementary.Pi(mul.Serial, withPrec(4000)), pi)
	assert.Zero(t, delta.Cmp(elementary.Sin(mul.Serial, withPrec(53), pi)))
}

func TestTheEdgesOfTheRange(t *testing.T) {
	log2 := elementary.Log(mul.Serial, withPrec(300), big.NewFloat(2))
	for _, edge := range []float64{big.MaxExp, big.MinExp - 1} {
		at := withPrec(300).Mul(log2, big.NewFloat(edge))
		for _, offset := range []float64{1, 1e-3, 1e-50, -1e-50, -1e-3, -1} {
			x, y := withPrec(300).Add(at, big.NewFloat(offset)), withPrec(300).Add(big.NewFloat(edge), big.NewFloat(offset))
			judgeInEachMode(t, mpfr.Exp, x, nil, 1, 53, 200)
			judgeInEachMode(t, mpfr.Pow, big.NewFloat(2), y, 1, 53, 200)

			z := elementary.Exp(mul.Serial, withPrec(200), x)
			assert.Equal(t, edge > 0 && offset > 0, z.IsInf(), "%g%+g", edge, offset)
			assert.Equal(t, edge < 0 && offset < 0, z.Sign() == 0, "%g%+g", edge, offset)
		}
	}
	for _, x := range []*big.Float{twoTo(0.5, big.MinExp), twoTo(0.75, big.MaxExp)} {
		judgeInEachMode(t, mpfr.Log, x, nil, 53)
		for _, y := range []float64{1, -1, 0.5, -0.999, 2, 1e30} {
			judgeInEachMode(t, mpfr.Pow, x, big.NewFloat(y), 1, 53)
		}
	}
}

// At the greatest precision, these would panic if they were not decided at once.
func TestWhatNeedsNoPrecision(t *testing.T) {
	for _, c := range []struct {
		f    mpfr.Function
		x, y float64
		want string
	}{
		{mpfr.Exp, 1488522236, 0, "+Inf Above"},
		{mpfr.Exp, 1e300, 0, "+Inf Above"},
		{mpfr.Exp, -1488522238, 0, "0 Below"},
		{mpfr.Exp, 0, 0, "0x.8p+1 Exact"},
		{mpfr.Pow, -3, 1354911329, "-Inf Below"},
		{mpfr.Pow, -3, -1354911331, "-0 Above"},
		{mpfr.Pow, 1.5, 1e300, "+Inf Above"},
		{mpfr.Pow, 81, 0.75, "0x.d8p+5 Exact"},
		{mpfr.Pow, 4, -1e9, "0x.8p-1999999999 Exact"},
	} {
		call := floatcase.Case{Function: c.f, X: big.NewFloat(c.x), Y: big.NewFloat(c.y), Prec: big.MaxPrec}
		assert.Equal(t, c.want, call.Got(mul.Serial), call)
	}
}

func TestExactPowersAndTheirNeighbours(t *testing.T) {
	for _, c := range []struct{ x, y, want float64 }{
		{6.25, 0.5, 2.5}, {81, 0.75, 27}, {-3, 5, -243}, {-3, 4, 81}, {0.0625, -0.25, 2}, {-0.5, -3, -8}, {6561, 0.625, 243}, {7, 1, 7},
	} {
		x, y := big.NewFloat(c.x), big.NewFloat(c.y)
		for prec := uint(1); prec <= 10; prec++ { // One of these puts the power exactly halfway.
			for _, mode := range modes {
				call := floatcase.Case{Function: mpfr.Pow, X: x, Y: y, Prec: prec, Mode: mode}
				assert.Equal(t, floatcase.Describe(withPrec(prec).SetMode(mode).SetFloat64(c.want)), call.Got(mul.Serial), call)
			}
			for _, sign := range []float64{1, -1} {
				judgeInEachMode(t, mpfr.Pow, plus(c.x, sign, -300), y, prec)
				judgeInEachMode(t, mpfr.Pow, x, plus(c.y, sign, -300), prec)
			}
		}
	}
}

func TestAgreesWithPackageMath(t *testing.T) {
	values := []float64{0, math.Inf(1), 1, 0.5, 2, 3, 0.1, 2.5, 10, 1e-9, 77.7}
	for _, x := range values {
		values = append(values, -x)
	}
	for _, x := range values {
		for _, y := range values {
			for f, want := range [mpfr.Count]float64{math.Exp(x), math.Log(x), math.Pow(x, y), math.Sin(x), math.Cos(x), math.Atan(x), math.Pi} {
				call := floatcase.Case{Function: mpfr.Function(f), X: big.NewFloat(x), Y: big.NewFloat(y), Prec: 53}
				judge(t, mul.Serial, call)
				z := call.Into(mul.Serial, withPrec(53))
				if math.IsNaN(want) {
					require.Nil(t, z, call)
					continue
				}
				got, _ := z.Float64()
				require.Equal(t, math.Signbit(want), math.Signbit(got), call)
				require.True(t, got == want || math.Abs(got/want-1) < 1e-13, "%v: want %g, got %g", call, want, got)
			}
		}
	}
}

func TestTheResultMayBeAnOperand(t *testing.T) {
	r := operand.Source(3)
	for i := range 700 {
		c := floatcase.Draw(r, mpfr.Function(i)%mpfr.Pi, 1+r.IntN(3))
		if c.Y != nil && i%5 == 0 {
			c.Y = c.X
		}
		z := c.X
		if c.Y != nil && r.IntN(2) == 0 {
			z = c.Y
		}
		c.Prec, c.Mode = z.Prec(), z.Mode()
		before := c.String()
		want := c.Got(mul.Serial)
		require.Equal(t, before, c.String(), "an operand has changed")
		require.Equal(t, want, floatcase.Describe(c.Into(mul.Serial, z)), before)
	}
}

func TestOperandsFarLongerThanTheResult(t *testing.T) {
	x := operand.FullFloat(operand.Source(4), 20000)
	for _, exp := range []int{-4000, 0, 1, 5} {
		x.SetMantExp(x, exp-x.MantExp(nil))
		for f := range mpfr.Pi {
			judgeInEachMode(t, f, x, x, 1, 53)
		}
	}
}
