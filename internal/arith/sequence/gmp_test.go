//go:build gmp

package sequence

import (
	"fmt"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestAgainstGMP(t *testing.T) {
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		for n := uint64(1); n < uint64(testkit.Rounds(1000000)); n = 3*n + 1 {
			testkit.Equal(t, gmp.Factorial(n), Factorial(e, n, nil), fmt.Sprint(n, "!"))
			testkit.Equal(t, gmp.Fibonacci(9*n), Fibonacci(e, 9*n, nil), fmt.Sprint("F", 9*n))
			for _, k := range []uint64{n / 2, n / 15, n / 40} {
				testkit.Equal(t, gmp.Binomial(n, k), Binomial(e, n, k), fmt.Sprint(n, " choose ", k))
			}
		}
	})
}
