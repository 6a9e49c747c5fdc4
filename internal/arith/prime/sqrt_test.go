package prime

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func checkSqrt(t *testing.T, e *mul.Engine, x, p *big.Int) {
	t.Helper()
	require.Equal(t, fmt.Sprint(new(big.Int).ModSqrt(x, p)), fmt.Sprint(SetSqrt(e, new(big.Int), x, p)), "root of %v modulo %v", x, p)
}

func TestSqrtIsTheRootThatBigIntGives(t *testing.T) {
	primes := []*big.Int{form(1, 127, -1), form(1, 255, -19), form(1, 607, -1)}
	// The powers of two in p - 1 cover digits of one to five bits, full and padded.
	for _, twos := range []uint{1, 2, 3, 4, 5, 16, 17, 32, 33, 34, 64, 67, 131} {
		p := form(1, twos, 1)
		for k := int64(1<<40 + 1); !p.ProbablyPrime(0); k += 2 {
			p = form(k, twos, 1)
		}
		primes = append(primes, p)
	}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(uint64(e.Backend))
		for _, p := range primes {
			for range testkit.Rounds(3) {
				x := operand.Int(operand.Structured(r, len(p.Bits())))
				checkSqrt(t, e, x.Mod(x, p), p)
				checkSqrt(t, e, x.Mod(x.Mul(x, x), p), p)
			}
			checkSqrt(t, e, new(big.Int).Sub(p, big.NewInt(1)), p)
		}
	})
}

func TestSqrtModuloEverySmallOddNumber(t *testing.T) {
	for n := int64(1); n < int64(max(testkit.Rounds(200), 50)); n += 2 {
		for x, p := int64(0), big.NewInt(n); x < n; x++ {
			if p.ProbablyPrime(0) {
				checkSqrt(t, mul.Serial, big.NewInt(x), p)
			} else if root := SetSqrt(mul.Serial, new(big.Int), big.NewInt(x), p); root != nil {
				require.Equal(t, x, root.Int64()*root.Int64()%n, "modulo %d", n)
			}
		}
	}
}

func TestSqrtReturnsForLargeComposites(t *testing.T) {
	p := form(3, 189, 1)
	for _, n := range []*big.Int{product(p, p), product(p, form(3, 201, 1)), form(1, 256, 1)} {
		if root := SetSqrt(mul.Serial, new(big.Int), big.NewInt(25), n); root != nil {
			require.Equal(t, "25", root.Exp(root, big.NewInt(2), n).String())
		}
	}
}

// math/big takes seconds here. A root of u² can only be ±u.
func TestSqrtWhereTwoDividesOften(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		p := form(3, 2208, 1)
		if testing.Short() {
			p = form(3, 534, 1)
		}
		u := operand.Int(operand.Random(operand.Source(3), len(p.Bits())-1))
		root := SetSqrt(e, new(big.Int), new(big.Int).Exp(u, big.NewInt(2), p), p)
		require.NotNil(t, root)
		require.True(t, root.Cmp(u) == 0 || root.Add(root, u).Cmp(p) == 0)
	})
}
