package mul_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestShortProducts(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(9)
		for n := 0; n < 1000 && e.IsShort(n, n); n += 1 + n/3 {
			x := operand.Structured(r, n)
			testkit.Product(t, e.MulShort, x, x)
			testkit.Product(t, e.MulShort, operand.Structured(r, n/2), x)
		}
	})
}

func TestShortOperandsStayOnTheStack(t *testing.T) {
	testkit.SkipUnderRace(t)
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		require.Zero(t, testing.AllocsPerRun(10, func() {
			z, x, y := [6]big.Word{}, [3]big.Word{1, 2, 3}, [3]big.Word{4, 5, 6}
			e.MulShort(z[:], x[:], y[:])
		}))
	})
}
