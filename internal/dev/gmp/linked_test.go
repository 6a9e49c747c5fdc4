//go:build gmp

package gmp_test

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestAgreesWithMathBig(t *testing.T) {
	r := operand.Source(1)
	for range 1000 {
		x, y := operand.Signed(r, r.IntN(20)), operand.Signed(r, r.IntN(12))
		product, square := new(big.Int).Mul(x, y), new(big.Int).Mul(x, x)
		testkit.Equal(t, product, gmp.Mul(x, y), "Mul")
		testkit.Equal(t, square, gmp.Mul(x, x), "square")
		testkit.Equal(t, new(big.Int).Sqrt(product.Abs(product)), gmp.Sqrt(product), "Sqrt")

		z := operand.Ones(len(x.Bits()) + len(y.Bits()))
		gmp.MulLimbs(z, x.Bits(), y.Bits())
		testkit.Equal(t, product, operand.Int(z), "MulLimbs")

		base := 2 + r.IntN(big.MaxBase-1)
		require.Equal(t, x.Text(base), gmp.Text(x, base))
		parsed, ok := gmp.Parse(x.Text(base), base)
		require.True(t, ok)
		testkit.Equal(t, x, parsed, "Parse")

		var wantU, wantV big.Int
		wantG := new(big.Int).GCD(&wantU, &wantV, x, y)
		g, u, v := gmp.ExtendedGCD(x, y)
		testkit.Equal(t, wantG, gmp.GCD(x, y), "GCD")
		testkit.Equal(t, wantG, g, "ExtendedGCD")
		// As text, because math/big can leave a minus sign on a zero cofactor.
		require.Equal(t, wantU.String(), u.String())
		require.Equal(t, wantV.String(), v.String())

		power := big.NewInt(r.Int64N(20))
		testkit.Equal(t, new(big.Int).Exp(x, power, nil), gmp.Exp(x, power, nil), "power")
		if y.Sign() == 0 {
			continue
		}
		wantQ, wantR := new(big.Int).QuoRem(x, y, new(big.Int))
		q, rem := gmp.QuoRem(x, y)
		testkit.Equal(t, wantQ, q, "quotient")
		testkit.Equal(t, wantR, rem, "remainder")
		testkit.Equal(t, new(big.Int).Exp(x, power, y), gmp.Exp(x, power, y), "Exp")
		require.Equal(t, new(big.Int).ModInverse(x, y).String(), gmp.ModInverse(x, y).String())
	}
}

func TestOperandThatIsAPrefixOfTheOther(t *testing.T) {
	limbs := operand.Ones(40)
	x, y := operand.Int(limbs), operand.Int(limbs[:25])
	want := new(big.Int).Mul(x, y)
	testkit.Equal(t, want, gmp.Mul(x, y), "Mul")
	z := make([]big.Word, 65)
	gmp.MulLimbs(z, x.Bits(), y.Bits())
	testkit.Equal(t, want, operand.Int(z), "MulLimbs")
}

func TestCounts(t *testing.T) {
	fibonacci, next := big.NewInt(0), big.NewInt(1)
	for n := range int64(200) {
		testkit.Equal(t, new(big.Int).MulRange(1, n), gmp.Factorial(uint64(n)), "Factorial")
		text := gmp.FactorialTextJob(uint64(n))
		text.Run(1)
		require.Equal(t, gmp.Factorial(uint64(n)).String(), string(text.Result().Text))
		text.Close()
		testkit.Equal(t, new(big.Int).Binomial(150, n), gmp.Binomial(150, uint64(n)), "Binomial")
		testkit.Equal(t, fibonacci, gmp.Fibonacci(uint64(n)), "Fibonacci")
		fibonacci, next = next, fibonacci.Add(fibonacci, next)
	}
}

func TestPi(t *testing.T) {
	long := gmp.Pi(1_000_000)
	require.Equal(t, "b50ea720602439dcb8a56265b75fadfa4d0a0fbd46d9705693dde14b8a053fb0",
		fmt.Sprintf("%x", sha256.Sum256([]byte(long+"\n"))))
	require.Equal(t, "3", gmp.Pi(0))
	for digits := 1; digits < 800; digits++ {
		require.Equal(t, long[:digits+2], gmp.Pi(digits))
	}
}

func TestRepeatedJobKeepsItsAnswer(t *testing.T) {
	j := gmp.TextJob(big.NewInt(-61), 62)
	defer j.Close()
	j.Run(3)
	j.Run(2)
	require.Equal(t, "-Z", string(j.Result().Text))
}

func TestBadInput(t *testing.T) {
	_, ok := gmp.Parse("12x", 10)
	require.False(t, ok)
	one, zero := big.NewInt(1), new(big.Int)
	require.PanicsWithValue(t, "gmp: division by zero", func() { gmp.QuoRem(one, zero) })
	require.Panics(t, func() { gmp.ModInverse(one, zero) })
	require.Panics(t, func() { gmp.Sqrt(big.NewInt(-1)) })
	require.Panics(t, func() { gmp.Text(one, 63) })
}

func TestVersion(t *testing.T) { require.Regexp(t, `^\d+\.\d+`, gmp.Version()) }
