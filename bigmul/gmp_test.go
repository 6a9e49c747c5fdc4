//go:build gmp

package bigmul

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func compareWithGMP(t *testing.T, e *mul.Engine, sizes ...int) {
	r := operand.Source(uint64(e.Backend))
	for _, n := range sizes {
		x, y := operand.Signed(r, 2*n), operand.Int(operand.Random(r, n))
		a, b := FromBig(x), FromBig(y)
		var z, u, v Int

		q, rest := gmp.QuoRem(x, y)
		z.quoRem(e, a, b, &u)
		testkit.Equal(t, q, z.Big(), "quotient")
		testkit.Equal(t, rest, u.Big(), "remainder")
		testkit.Equal(t, gmp.Sqrt(y), z.sqrt(e, b).Big(), "root")

		base := 2 + r.IntN(MaxBase-1)
		text := gmp.Text(x, base)
		require.True(t, text == a.text(e, base), "text of %d limbs in base %d", 2*n, base)
		z.setString(e, text, base)
		testkit.Equal(t, x, z.Big(), "parsed text")

		g, s, w := gmp.ExtendedGCD(x, y)
		testkit.Equal(t, g, z.gcd(e, nil, nil, a, b).Big(), "GCD")
		z.gcd(e, &u, &v, a, b)
		testkit.Equal(t, s, u.Big(), "first cofactor")
		testkit.Equal(t, w, v.Big(), "second cofactor")
		if want := gmp.ModInverse(x, y); want != nil {
			testkit.Equal(t, want, z.modInverse(e, a, b).Big(), "inverse")
		} else {
			require.Nil(t, z.modInverse(e, a, b))
		}

		power := big.NewInt(2 + r.Int64N(30))
		testkit.Equal(t, gmp.Exp(x, power, y), z.exp(e, a, FromBig(power), b).Big(), "modular power")
		testkit.Equal(t, gmp.Exp(y, power, nil), z.exp(e, b, FromBig(power), nil).Big(), "power")
		testkit.Equal(t, gmp.Factorial(uint64(4*n)), z.mulRange(e, 1, int64(4*n)).Big(), "range")
		testkit.Equal(t, gmp.Binomial(uint64(40*n), uint64(9*n)), z.binomial(e, int64(40*n), int64(9*n)).Big(), "binomial")
	}
}

func TestIntMatchesGMP(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) { compareWithGMP(t, e, 1, 30, 500, testkit.Rounds(12000)) })
	testkit.EachForcedEngine(t, func(t *testing.T, e *mul.Engine) { compareWithGMP(t, e, 1, 2, 3, 5, 8, 13, 21, 34, 55, 200) })
}

func TestSeriesMatchGMP(t *testing.T) {
	for _, n := range []int{0, 1, 93, 5000, 100_000} {
		testkit.Equal(t, gmp.Factorial(uint64(n)), Factorial(new(big.Int), int64(n)), "factorial")
		testkit.Equal(t, gmp.Fibonacci(uint64(n)), Fibonacci(new(big.Int), int64(n)), "Fibonacci number")
		require.True(t, gmp.Pi(n) == Pi(n), "%d decimals of pi", n)
	}
}
