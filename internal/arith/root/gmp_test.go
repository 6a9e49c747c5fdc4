//go:build gmp

package root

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
		for n := 1; n < testkit.Rounds(200000); n += 1 + n/2 {
			x := operand.Int(operand.Structured(random, n))
			testkit.Equal(t, gmp.Sqrt(x), Sqrt(e, x), fmt.Sprint(n, " limbs"))
		}
	})
}
