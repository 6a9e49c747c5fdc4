package floatmath_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/bigmul/floatmath"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// functions returns each function of one operand, and Pow as x^x.
func functions[T floatmath.Float]() map[string]func(z, x T) T {
	return map[string]func(z, x T) T{
		"Exp": floatmath.Exp[T], "Log": floatmath.Log[T], "Sin": floatmath.Sin[T], "Cos": floatmath.Cos[T], "Atan": floatmath.Atan[T],
		"Pow": func(z, x T) T { return floatmath.Pow(z, x, x) },
	}
}

func withPrec(prec uint) *big.Float { return new(big.Float).SetPrec(prec) }

func TestBothTypesInheritThePrecisionAndKeepTheMode(t *testing.T) {
	x := withPrec(77).SetFloat64(2.5)
	for name, f := range functions[*big.Float]() {
		z, ours := new(big.Float).SetMode(big.ToPositiveInf), new(bigmul.Float).SetMode(big.ToPositiveInf)
		require.Same(t, z, f(z, x), name)
		require.Same(t, ours, functions[*bigmul.Float]()[name](ours, bigmul.FromBigFloat(x)), name)
		assert.Equal(t, z, ours.Big(), name)
		assert.Equal(t, "77 ToPositiveInf Above", fmt.Sprint(z.Prec(), z.Mode(), z.Acc()), name)
	}
	assert.EqualValues(t, 90, floatmath.Pow(new(big.Float), x, withPrec(90).Set(x)).Prec())
}

func TestWithNoPrecisionAnywhere(t *testing.T) {
	zero, infinity := new(big.Float), new(big.Float).SetInf(false)
	for want, z := range map[string]*big.Float{
		"1 64":           floatmath.Exp(new(big.Float), zero),
		"0 0":            floatmath.Sin(new(big.Float), zero),
		"-Inf 0":         floatmath.Log(new(big.Float), zero),
		"1.570796327 64": floatmath.Atan(new(big.Float), infinity),
		"3.141592654 64": floatmath.Pi(new(big.Float)),
	} {
		assert.Equal(t, want, fmt.Sprint(z.String(), " ", z.Prec()))
	}
}

func TestAnExactResultResetsTheAcc(t *testing.T) {
	for name, f := range functions[*big.Float]() {
		z := floatmath.Pi(withPrec(10))
		assert.Equal(t, big.Exact, f(z, new(big.Float)).Acc(), name)
	}
}

func panicOf(call func()) (value any) {
	defer func() { value = recover() }()
	call()
	return nil
}

func TestNaNPanicsWithErrNaN(t *testing.T) {
	z, negative, infinity := new(big.Float), big.NewFloat(-2), big.NewFloat(math.Inf(-1))
	for _, call := range []func(){
		func() { floatmath.Log(z, negative) },
		func() { floatmath.Log(z, infinity) },
		func() { floatmath.Sin(z, infinity) },
		func() { floatmath.Cos(z, infinity) },
		func() { floatmath.Pow(z, negative, big.NewFloat(0.5)) },
	} {
		assert.IsType(t, big.ErrNaN{}, panicOf(call))
	}
}

func TestAnImpossibleCallPanicsAtOnce(t *testing.T) {
	calls := []func(){
		func() { floatmath.Pi(withPrec(big.MaxPrec)) },
		func() { floatmath.Sin(withPrec(3<<30), new(big.Float).SetMantExp(big.NewFloat(1), big.MaxExp-1)) },
		func() { floatmath.Log(withPrec(big.MaxPrec), big.NewFloat(2)) },
	}
	for _, f := range functions[*big.Float]() {
		calls = append(calls, func() { f(withPrec(big.MaxPrec), big.NewFloat(2.5)) })
	}
	for _, call := range calls {
		assert.Contains(t, fmt.Sprint(panicOf(call)), "needs too much memory")
	}
}

// Both precisions are long enough for pieces, and the greater for threads too.
func TestIdentitiesAtLength(t *testing.T) {
	prec := uint(70000)
	if testing.Short() {
		prec = 33000
	}
	x := operand.FullFloat(operand.Source(1), prec)
	x.MantExp(x)
	agree := func(want, got *big.Float, what string) {
		difference := new(big.Float).Sub(want, got)
		assert.True(t, difference.Sign() == 0 || difference.MantExp(nil) < 4-int(prec), what)
	}
	z := func() *big.Float { return withPrec(prec) }
	agree(x, floatmath.Log(z(), floatmath.Exp(z(), x)), "log of exp")
	agree(floatmath.Exp(z(), x), z().Mul(floatmath.Exp(z(), z().Sub(x, big.NewFloat(0.3))), floatmath.Exp(z(), big.NewFloat(0.3))), "exp of a sum")
	agree(x, floatmath.Atan(z(), z().Quo(floatmath.Sin(z(), x), floatmath.Cos(z(), x))), "atan of tan")
	agree(z().Sqrt(x), floatmath.Pow(z(), x, big.NewFloat(0.5)), "square root")
	agree(big.NewFloat(0.5), floatmath.Sin(z(), z().Quo(floatmath.Pi(z()), big.NewFloat(6))), "sine of pi/6")
}

func TestShortCallsAllocateNothing(t *testing.T) {
	testkit.SkipUnderRace(t)
	if !limb.Fast() {
		t.Skip("on this back end, short quotients are math/big's, which allocate")
	}
	z, x := withPrec(256), withPrec(256).SetFloat64(2.7)
	for name, f := range functions[*big.Float]() {
		assert.Zero(t, testing.AllocsPerRun(20, func() { f(z, x) }), name)
	}
}
