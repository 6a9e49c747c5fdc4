package bigmul

import (
	"fmt"
	"math/big"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func longRat() *Rat {
	return new(Rat).SetFrac(Fibonacci(new(Int), 1000), Fibonacci(new(Int), 1001))
}

func TestZeroRatIsSharedByGoroutines(t *testing.T) {
	var zero Rat
	x := longRat()
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			z := new(Rat)
			assert.Zero(t, z.Add(x, &zero).Cmp(x))
			assert.Zero(t, z.Sub(&zero, x).Neg(z).Cmp(x))
			assert.Zero(t, z.Mul(x, &zero).Cmp(&zero))
			assert.Zero(t, zero.Cmp(z.Quo(&zero, x)))
			assert.Equal(t, "0/1 0."+strings.Repeat("0", 50)+" 0 true", fmt.Sprint(&zero, " ", zero.FloatString(50), " ", fmt.Sprint(zero.FloatPrec())))
			assert.Zero(t, new(Float).SetRat(&zero).Sign())
		})
	}
	group.Wait()
	require.Equal(t, Rat{}, zero)
}

func TestNumAndDenomAreReferences(t *testing.T) {
	x, z := longRat(), new(Rat)
	z.Denom().SetInt64(5) // not yet a reference
	a, b := z.Add(z, x).Num(), z.Denom()
	z.Quo(NewRat(1, 1), z)
	require.Equal(t, stateOf(x.Denom())+stateOf(x.Num()), stateOf(a)+stateOf(b))
	a.SetInt64(4)
	b.SetInt64(6)
	require.Equal(t, "4/6", z.String())
	require.Equal(t, "2/3", z.Add(z, new(Rat)).String())
}

func TestSetFracOfItsOwnTerms(t *testing.T) {
	for i := range 8 {
		theirs, ours := longRat().Big(), longRat()
		common := operand.Int(operand.Ones(2))
		for _, x := range []*big.Rat{theirs, ours.Big()} {
			x.Num().Mul(x.Num(), common).Mul(x.Num(), big.NewInt(int64(i/4*2-1)))
			x.Denom().Mul(x.Denom(), common)
		}
		terms := func(x *big.Rat, i int) *big.Int { return []*big.Int{x.Num(), x.Denom()}[i%2] }
		theirs.SetFrac(terms(theirs, i), terms(theirs, i/2))
		ours.SetFrac(FromBig(terms(ours.Big(), i)), FromBig(terms(ours.Big(), i/2)))
		require.Equal(t, stateOf(theirs), stateOf(ours))
	}
}

func TestHarmonicSum(t *testing.T) {
	theirs, ours := new(big.Rat), new(Rat)
	for i := int64(1); i <= 500; i++ {
		theirs.Add(theirs, big.NewRat(1, i))
		ours.Add(ours, NewRat(1, i))
	}
	require.Equal(t, stateOf(theirs), stateOf(ours))
}

func TestFloatStringAtTies(t *testing.T) {
	for places := 38; places <= 42; places++ {
		unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)+1), nil)
		for _, offset := range []int64{-6, -5, -4, 4, 5, 6} {
			for whole := int64(-1); whole <= 1; whole++ {
				x := new(big.Rat).SetFrac(big.NewInt(offset), unit)
				x.Add(x, big.NewRat(whole, 1))
				require.Equal(t, x.FloatString(places), FromBigRat(x).FloatString(places))
			}
		}
	}
}

func TestFloatPrecCountsEveryPowerOfFive(t *testing.T) {
	x := NewRat(1, 3)
	for fives := range 140 {
		require.Equal(t, fmt.Sprint(fives, false), fmt.Sprint(x.FloatPrec()))
		require.Equal(t, fmt.Sprint(max(fives, 70), true), fmt.Sprint(new(Rat).Mul(x, FromBigRat(new(big.Rat).SetFloat64(0x3p-70))).FloatPrec()))
		x.Quo(x, NewRat(5, 1))
	}
}

// Each value is a float64, or halfway between two, or a hair from either. The exponents
// cover the subnormal numbers and overflow of both types.
func TestNearestFloatBesideTies(t *testing.T) {
	hair := new(big.Rat).SetFrac(big.NewInt(1), operand.Int(operand.Ones(30)))
	r, e := operand.Source(1), forcedEngine()
	for range testkit.Rounds(1000) {
		length := oneOf(r, 1, 2, 24, 25, 53, 54)
		top := oneOf(r, 0, -1074+length, -149+length, 128, 1024, 5000, -5000) + r.IntN(5) - 2
		mantissa := oneOf(r, 1<<length-1, 1<<(length-1)|r.Int64N(1<<length))
		x, _ := exactFloat(big.NewInt(oneOf(r, mantissa, -mantissa)), top-length).Rat(nil)
		offset := new(big.Rat).Mul(hair, big.NewRat(r.Int64N(3)-1, 1))
		x.Add(x, offset.Mul(offset, x))
		want32, _ := x.Float32()
		want64, _ := x.Float64()
		want := fmt.Sprint(want32, isExactly(float64(want32), x), want64, isExactly(want64, x))
		got32, exact32 := FromBigRat(x).float32(e)
		got64, exact64 := FromBigRat(x).float64(e)
		require.Equal(t, want, fmt.Sprint(got32, exact32, got64, exact64), "%x·2^%d", mantissa, top-length)
	}
}

// These are the cases that docs/rat-float.md lists.
func TestRatCorners(t *testing.T) {
	tiny, _ := new(Rat).SetString("1p-1100")
	require.Equal(t, "0 false", fmt.Sprint(tiny.Float64()))
	require.Equal(t, "0 false", fmt.Sprint(tiny.Float32()))

	if testing.Short() {
		return
	}
	const places = 1_000_001
	x, ok := new(Rat).SetString("0." + strings.Repeat("0", places-1) + "3")
	require.True(t, ok)
	require.Zero(t, x.Num().Cmp(NewInt(3)))
	require.Zero(t, x.Denom().Cmp(new(Int).Exp(NewInt(10), NewInt(places), nil)))
}
