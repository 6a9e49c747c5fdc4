package gcd

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func checkJacobi(t *testing.T, e *mul.Engine, x, y *big.Int) {
	t.Helper()
	got := Jacobi(e, x, y)
	require.Equal(t, big.Jacobi(x, y), got, "(%#x/%#x)", x, y)
	if gmp.Available {
		require.Equal(t, gmp.Jacobi(x, y), got, "(%#x/%#x) against GMP", x, y)
	}
}

func TestJacobiOfSmallNumbers(t *testing.T) {
	for x := int64(-20); x <= 20; x++ {
		for y := int64(-21); y <= 21; y += 2 {
			checkJacobi(t, mul.Serial, big.NewInt(x), big.NewInt(y))
		}
	}
}

// The hard pairs have signs, shared factors, and quotients of many limbs.
func TestJacobiOfHardPairs(t *testing.T) {
	test := func(t *testing.T, e *mul.Engine) {
		r := operand.Source(uint64(e.Backend))
		for i := range testkit.Rounds(300) {
			x, y := hardPair(r, 1+i%24)
			for _, operands := range [][2]*big.Int{{x, y}, {y, x}} {
				if x, y := operands[0], operands[1]; y.Sign() != 0 {
					checkJacobi(t, e, x, new(big.Int).Rsh(y, y.TrailingZeroBits()))
				}
			}
		}
	}
	testkit.EachEngine(t, test)
	testkit.EachForcedEngine(t, test)
}

// Every step from every state must keep the value that the symbol stands for.
func TestSymbolFollowsEveryStep(t *testing.T) {
	value := func(s symbol, a, b int64) int {
		if s&overA != 0 {
			a, b = b, a
		}
		return big.Jacobi(big.NewInt(a), big.NewInt(b)) * (1 - 2*int(s/negative))
	}
	for i := range int64(16 * 16 * 6) {
		reduced, other, q := 97+i%16, 1+i/16%16, i/256
		for from, p := range [][4]int64{fromA: {reduced, other, reduced - q*other, other}, fromB: {other, reduced, other, reduced - q*other}} {
			for denominator, flag := range []symbol{overA, 0} {
				if s := symbol(p[0]&3)<<aShift | symbol(p[1]&3)<<bShift | flag; p[denominator]&1 == 1 {
					after := s
					after.follow(side(from), uint(q))
					require.Equal(t, value(s, p[0], p[1]), value(after, p[2], p[3]), "%v", p)
					require.Equal(t, symbol(p[2]&3)<<aShift|symbol(p[3]&3)<<bShift, after&^(overA|negative), "%v", p)
				}
			}
		}
	}
}

// math/big is too slow for the sizes of half-GCD, but (u²·x/y) is (x/y) if u and y
// share no factor.
func TestLargeJacobiIgnoresSquares(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(8)
		for x := int64(2); x < 8; x++ {
			n := 2 * e.Tuning.Modular.HalfGCD
			u, y := operand.Int(operand.Random(r, n)), operand.Int(operand.Random(r, 2*n))
			u.Quo(u, GCD(e, u, y.SetBit(y, 0, 1)))
			want := big.Jacobi(big.NewInt(x), y)
			if GCD(e, u, y).BitLen() > 1 {
				want = 0
			}
			require.Equal(t, want, Jacobi(e, u.Mul(u, u).Mul(u, big.NewInt(x)), y))
		}
	})
}
