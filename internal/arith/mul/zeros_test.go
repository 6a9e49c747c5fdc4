package mul_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// withZeros returns n limbs, of which only the top one and up to `others` more are not zero. Those
// lie above `low`, and are all ones or random.
func withZeros(r *rand.Rand, n, low, others int) *big.Int {
	x, values := make([]big.Word, n), operand.Ones(n)
	if r.IntN(2) == 0 {
		values = operand.Random(r, n)
	}
	x[n-1] = values[n-1] | 1
	for range others {
		i := low + r.IntN(n-low)
		x[i] |= values[i]
	}
	return operand.Int(x)
}

func TestProductsOfOperandsWithZeros(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(10)
		draw := func() *big.Int {
			n := 1 + r.IntN(2<<r.IntN(10))
			x := withZeros(r, n, r.IntN(n)*r.IntN(2), []int{0, 1, 2, 5, 33, n, 8 * n}[r.IntN(7)])
			return x.Mul(x, big.NewInt(int64(1-2*r.IntN(2))))
		}
		for range testkit.Rounds(2000) {
			x, y := draw(), draw()
			what := fmt.Sprintf("%d × %d limbs", len(x.Bits()), len(y.Bits()))
			want := new(big.Int).Mul(x, y)
			junk := func() *big.Int { return operand.Int(operand.Ones(len(want.Bits()) + 1)) }
			testkit.Equal(t, want, e.MulInt(junk(), x, y), what)
			if z := junk(); e.TryMulThin(z, x, y) {
				testkit.Equal(t, want, z, what+", thin")
			}
			testkit.Equal(t, new(big.Int).Mul(x, x), e.MulInt(x, x, x), what+", the first squared in place")
		}
	})
}

func TestWhatSkipZerosLeaves(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r := operand.Source(11)
		n := 4 * max(mul.PiecewiseLimbs/2, e.Tuning.Mul.FFT)
		shifted := func(zeros, limbs int) []big.Word { return append(make([]big.Word, zeros), operand.Ones(limbs)...) }
		dense := operand.Ones(n)
		for name, c := range map[string]struct {
			y    []big.Word
			left int
		}{
			"no zeros":              {dense, 2 * n},
			"too few low zeros":     {shifted(n/4-1, 3*n/4+1), 2 * n},
			"a quarter low zeros":   {shifted(n/4, 3*n/4), n + 3*n/4},
			"a power of two":        {shifted(n-1, 1), 0},
			"sparse":                {withZeros(r, n, 0, 20).Bits(), 0},
			"sparse and the longer": {withZeros(r, 2*n, 0, 20).Bits(), 0},
		} {
			rest, _, _ := e.SkipZeros(make([]big.Word, n+len(c.y)), dense, c.y)
			require.Equal(t, c.left, len(rest), name)
		}
	})
}
