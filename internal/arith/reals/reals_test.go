package reals

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/stretchr/testify/require"
)

func TestRootsAgainstMathBig(t *testing.T) {
	testkit.NoLeaks(t)
	r := operand.Source(1)
	for i := range 200 {
		a, digits := operand.Int(operand.Structured(r, 1+i%3)), 1+r.IntN(1<<r.IntN(11))
		if i%4 == 0 {
			a.Add(a.Mul(a, a), big.NewInt(r.Int64N(3)-1))
		}
		want := new(big.Int).Exp(big.NewInt(100), big.NewInt(int64(digits)), nil)
		want.Sqrt(want.Mul(want, a))
		whole, fraction, _ := strings.Cut(string(Sqrt(a).Text(mul.Serial, digits, 10, nil)), ".")
		require.Len(t, fraction, digits)
		got, _ := new(big.Int).SetString(whole+fraction, 10)
		testkit.Equal(t, want, got, fmt.Sprint("the root of ", a))
	}
}

func TestCancellation(t *testing.T) {
	long := new(big.Int).Lsh(big.NewInt(3), 200)
	for _, c := range []constant.Constant{E, Sqrt(big.NewInt(2)), Sqrt(long), Log(big.NewInt(3))} {
		c.Text(mul.Serial, 12000, 16, nil) // Every run must find the same constants kept.
		testkit.Cancelled(t, func(e *mul.Engine) { c.Text(testkit.Forced(e), 10000, 16, nil) })
	}
}
