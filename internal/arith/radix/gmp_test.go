//go:build gmp

package radix

import (
	"fmt"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestAgainstGMP(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		random := operand.Source(1)
		for n := 1; n < testkit.Rounds(300000); n += 1 + n {
			// GMP's alphabet differs above base 36.
			base := []int{10, 2 + random.IntN(caselessBases-1)}[random.IntN(2)]
			x := operand.Int(operand.Structured(random, n))
			want := gmp.Text(x, base)
			requireDigits(t, want, Append(e, nil, x, base, nil), base)
			testkit.Equal(t, x, Parse(e, []byte(want), base), fmt.Sprint(n, " limbs in base ", base))
		}
	})
}
