//go:build gmp

package div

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
		for range testkit.Rounds(40) {
			m, n := random.IntN(2<<random.IntN(17)), 1+random.IntN(2<<random.IntN(17))
			x, y := operand.Signed(random, m+n), operand.Signed(random, n)
			wantQ, wantR := gmp.QuoRem(x, y)
			q, r := QuoRem(e, x, y)
			what := fmt.Sprintf(" of %d by %d limbs", m+n, n)
			testkit.Equal(t, wantQ, q, "quotient"+what)
			testkit.Equal(t, wantR, r, "remainder"+what)
			testkit.Equal(t, wantQ, Quo(e, x, y), "lone quotient"+what)
		}
	})
}
