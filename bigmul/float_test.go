package bigmul

import (
	"fmt"
	"math"
	"math/big"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/reference"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

var allModes = []RoundingMode{ToNearestEven, ToNearestAway, ToZero, AwayFromZero, ToNegativeInf, ToPositiveInf}

// exactFloat returns m·2^exp.
func exactFloat(m *big.Int, exp int) *big.Float {
	x := new(big.Float).SetInt(m)
	return x.SetMantExp(x, exp)
}

// compareArithmetic checks x*y, x/y and the root of |x| at a precision, in every mode.
func compareArithmetic(t *testing.T, e *mul.Engine, prec uint, x, y *big.Float) {
	t.Helper()
	a, b, positive := FromBigFloat(x), FromBigFloat(y), new(big.Float).Abs(x)
	for _, mode := range allModes {
		z := func() *Float { return new(Float).SetPrec(prec).SetMode(mode) }
		for i, pair := range [][2]*big.Float{
			{z().Big().Mul(x, y), z().mul(e, a, b).Big()},
			{z().Big().Quo(x, y), z().quo(e, a, b).Big()},
			{reference.FloatSqrt(z().Big(), positive), z().sqrt(e, FromBigFloat(positive)).Big()},
		} {
			if want, got := pair[0], pair[1]; want.Cmp(got) != 0 || want.Acc() != got.Acc() || want.Signbit() != got.Signbit() {
				require.Equal(t, stateOf(want), stateOf(got), "%s of %s and %s", []string{"Mul", "Quo", "Sqrt"}[i], stateOf(x), stateOf(y))
			}
		}
	}
}

// The result v has one bit more than the precision, so it is a tie if odd and exact if
// even. Operands that are off by one far below put the result just beside v.
func TestTiesAndTheirNeighbours(t *testing.T) {
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(1)
		for i := range testkit.Rounds(60) {
			v, y := operand.Signed(r, 1+i%4), operand.Signed(r, 2+i%3)
			v.Rsh(v, r.UintN(uint(v.BitLen()))).Lsh(v, 1).Add(v, big.NewInt(r.Int64N(2)))
			prec, far := uint(max(v.BitLen()-1, 1)), 2*r.UintN(5*limb.Bits)
			beside := func(x *big.Int, by int64) *big.Float {
				return exactFloat(new(big.Int).Add(new(big.Int).Lsh(x, far), big.NewInt(by)), -int(far))
			}
			for by := int64(-1); by <= 1; by++ {
				compareArithmetic(t, e, prec, beside(new(big.Int).Mul(v, y), by), exactFloat(y, 0))
				compareArithmetic(t, e, prec, beside(new(big.Int).Mul(v, v), by), exactFloat(v, 0))
				compareArithmetic(t, e, uint(new(big.Int).Mul(v, y).BitLen()-1), beside(v, by), exactFloat(y, 0))
			}
		}
	})
}

func TestEndsOfTheExponentRange(t *testing.T) {
	scaled := func(m *big.Int, exp int) *big.Float {
		x := exactFloat(m, -m.BitLen())
		return x.SetMantExp(x, exp)
	}
	ones := operand.Int(operand.Ones(192 / limb.Bits))
	aboveHalf := new(big.Int).SetBit(big.NewInt(1), 192, 1)
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) {
		for _, end := range []int{MaxExp, MinExp} {
			for _, m := range []*big.Int{ones, aboveHalf, new(big.Int).Neg(ones)} {
				for _, exp := range []int{-1, 0, 1, 2, MaxExp, MinExp} {
					compareArithmetic(t, e, 100, scaled(m, end), scaled(ones, exp))
					compareArithmetic(t, e, 100, scaled(m, end), scaled(aboveHalf, exp))
				}
			}
		}
		// Only the rounding of this product leaves the range.
		z := new(Float).SetPrec(100).mul(e, FromBigFloat(scaled(ones, MaxExp)), FromBigFloat(scaled(ones, 0)))
		require.Equal(t, "+Inf 100 ToNearestEven Above", stateOf(z))
	})
}

// The small operand lies near the last bit of the large one, near that of the result, or far
// below both. Precisions of thousands of bits bring all three within reach of the stand-in.
func TestSumsAcrossAGap(t *testing.T) {
	r := operand.Source(4)
	for range testkit.Rounds(3000) {
		large, small := operand.Float(r, oneOf(r, 1, 2, 9000/limb.Bits)), operand.Float(r, 1+r.IntN(2))
		if r.IntN(4) == 0 {
			large.SetInt64(oneOf[int64](r, 1, -1))
		}
		prec := oneOf(r, 0, 1+r.UintN(100), 8500+r.UintN(1000), large.MinPrec(), large.MinPrec()-1)
		gap := oneOf(r, int(large.MinPrec()), int(prec), 15000) + r.IntN(9) - 4
		small.SetMantExp(small, large.MantExp(nil)-gap-small.MantExp(nil))
		z := new(big.Float).SetPrec(prec).SetMode(operand.Mode(r))
		args := []any{oneOf(r, z, z, large, small), large, small}
		if r.IntN(2) == 0 {
			args[1], args[2] = small, large
		}
		name := oneOf(r, "Add", "Sub")
		theirs, _ := reflect.TypeFor[*big.Float]().MethodByName(name)
		ours, _ := reflect.TypeFor[*Float]().MethodByName(name)
		fractionCall{methodName(theirs), theirs, args}.compare(t, ours.Func, nil)
	}
}

func TestSumsNeedNoMemoryForTheGap(t *testing.T) {
	one, tiny := NewFloat(1), new(Float).SetMantExp(NewFloat(0.5), MinExp)
	huge := new(Float).SetMantExp(NewFloat(0.5), MaxExp)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	below, same := new(Float).SetMode(ToZero).Sub(one, tiny), new(Float).Add(tiny, huge)
	runtime.ReadMemStats(&after)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<20))
	require.Equal(t, "0.9999999999999999 Below", fmt.Sprint(below, below.Acc()))
	require.Equal(t, "0x.8p+2147483647 53 ToNearestEven Below", stateOf(same))
}

func TestProductsByOnePlusAnUlp(t *testing.T) {
	for limbs := 16; limbs <= 42; limbs++ {
		prec := limbs*limb.Bits - 5
		x := operand.FullFloat(operand.Source(1), uint(prec))
		y := exactFloat(new(big.Int).SetBit(big.NewInt(1), prec-1, 1), 1-prec)
		before := stateOf(y.Neg(y))
		compareArithmetic(t, mul.Serial, uint(prec), x, y)
		compareArithmetic(t, mul.Serial, uint(prec), y, x)
		require.Equal(t, before, stateOf(y))
	}
}

// Operands are read through views that share their limbs. The race detector sees any write.
func TestFloatOperandsMayBeShared(t *testing.T) {
	x := FromBigFloat(operand.FullFloat(operand.Source(1), 30*limb.Bits-5))
	y := new(Float).Neg(x)
	describe := func() string {
		r, _ := y.Rat(nil)
		return fmt.Sprint(new(Float).Mul(x, y), new(Float).Quo(x, y), new(Float).Sqrt(x), r, x, y)
	}
	other := make(chan string)
	go func() { other <- describe() }()
	require.Equal(t, describe(), <-other)
}

// A short value stored with all its trailing zeros, beside a long one.
func TestPaddedOperands(t *testing.T) {
	const prec = 40_000
	x := operand.FullFloat(operand.Source(1), prec)
	y := new(big.Float).SetPrec(prec).Quo(big.NewFloat(-3), big.NewFloat(4))
	for _, pair := range [][2]*big.Float{{x, y}, {y, x}} {
		z := new(Float).Copy(FromBigFloat(pair[0]))
		require.Equal(t, stateOf(new(big.Float).Mul(pair[0], pair[1])), stateOf(z.Mul(z, FromBigFloat(pair[1]))))
		z.Copy(FromBigFloat(pair[1]))
		require.Equal(t, stateOf(new(big.Float).Quo(pair[0], pair[1])), stateOf(z.Quo(FromBigFloat(pair[0]), z)))
		z.SetPrec(53).Quo(FromBigFloat(pair[0]), FromBigFloat(pair[1]))
		require.Equal(t, stateOf(new(big.Float).SetPrec(53).Quo(pair[0], pair[1])), stateOf(z))
	}
}

func TestSqrtMatchesTheProcessor(t *testing.T) {
	r := operand.Source(2)
	for range testkit.Rounds(5000) {
		f := math.Float64frombits(r.Uint64N(math.Float64bits(math.Inf(1))))
		got, _ := new(Float).Sqrt(NewFloat(f)).Float64()
		require.Equal(t, math.Sqrt(f), got, "root of %x", f)
	}
}

// The two directed roots must be neighbours whose squares enclose x.
func TestLongSqrtEnclosesTheRoot(t *testing.T) {
	r := operand.Source(3)
	for _, prec := range []uint{1, 2, 1000, 100_003} {
		for _, x := range []*Float{NewFloat(2), FromBigFloat(operand.FullFloat(r, 2*prec+100))} {
			low, high := new(Float).SetPrec(prec).SetMode(ToZero).Sqrt(x), new(Float).SetPrec(prec).SetMode(ToPositiveInf).Sqrt(x)
			require.Equal(t, []Accuracy{Below, Above}, []Accuracy{low.Acc(), high.Acc()})
			ulp := new(Float).SetMantExp(NewFloat(1), low.MantExp(nil)-int(prec))
			require.Zero(t, new(Float).Sub(high, low).Cmp(ulp))
			require.Equal(t, -1, new(big.Float).SetPrec(2*prec).Mul(low.Big(), low.Big()).Cmp(x.Big()))
			require.Equal(t, +1, new(big.Float).SetPrec(2*prec).Mul(high.Big(), high.Big()).Cmp(x.Big()))
		}
	}
}

func TestNaNPanics(t *testing.T) {
	zero, inf := new(Float).SetPrec(1e5), new(Float).SetPrec(1e5).SetInf(false)
	for message, call := range map[string]func(){
		"NewFloat(NaN)":  func() { NewFloat(math.NaN()) },
		"multiplication": func() { new(Float).Mul(zero, inf) },
		"division":       func() { new(Float).Quo(zero, zero) },
		"infinity":       func() { new(Float).Quo(inf, inf) },
		"subtraction":    func() { new(Float).Sub(inf, inf) },
		"square root":    func() { new(Float).Sqrt(NewFloat(-1)) },
	} {
		func() {
			defer func() { require.ErrorContains(t, recover().(ErrNaN), message) }()
			call()
		}()
	}
}

// These are the cases that docs/rat-float.md lists.
func TestFloatCorners(t *testing.T) {
	down := func() *Float { return new(Float).SetPrec(2).SetMode(ToNegativeInf) }
	describe := func(z *Float) string { return fmt.Sprint(z.String(), " ", z.Mode(), " ", z.Acc()) }
	require.Equal(t, "2 ToNegativeInf Below", describe(down().Sqrt(NewFloat(8))))
	require.Equal(t, "-6 ToNegativeInf Below", describe(down().Neg(NewFloat(5))))
	require.Equal(t, "-6 ToNegativeInf Below", describe(down().Sub(new(Float), NewFloat(5))))
	require.Equal(t, "4 ToNegativeInf Below", describe(down().Abs(NewFloat(-5))))
	require.Equal(t, "1 Below", fmt.Sprint(NewFloat(1.5).Uint64()))
	require.Equal(t, "1.8446744073709552e+19", NewFloat(1<<64).Text('g', -1))
	require.Equal(t, "4.3749999999999917e+17", NewFloat(4.3749999999999917e17).Text('g', -1))
	three, _, _ := ParseFloat("3."+strings.Repeat("0", 53), 10, 53, ToZero)
	require.Equal(t, "3 Exact", fmt.Sprint(three, three.Acc()))
	for text, want := range map[string]string{"1e2000000000": "+Inf Above", "1e-2000000000": "0 Below"} {
		f, _ := new(Float).SetString(text)
		require.Equal(t, want, fmt.Sprint(f, f.Acc()))
	}

	least := new(Float).SetMantExp(NewFloat(-0.5), MinExp)
	require.Equal(t, "-0 Above", fmt.Sprint(least.Float64()))
	require.Equal(t, "-0 Above", fmt.Sprint(least.Float32()))
	greatest := new(Float).SetMantExp(NewFloat(0x0.ffp0), MaxExp)
	require.Equal(t, "0x1p+2147483647", greatest.Text('x', 0))
	require.Equal(t, "0x1.fep+2147483646", greatest.Text('x', -1))

	f, _, err := new(Float).Parse("1.5x", 10)
	require.Error(t, err)
	require.Nil(t, f)
}

func TestRatAndFloatCastsShareTheNumber(t *testing.T) {
	x, r := big.NewFloat(6), big.NewRat(1, 6)
	require.Same(t, x, FromBigFloat(x).Big())
	require.Same(t, r, FromBigRat(r).Big())
	require.Equal(t, stateOf(x), stateOf(NewFloat(6)))
	require.Equal(t, stateOf(r), stateOf(NewRat(-2, -12)))
}
