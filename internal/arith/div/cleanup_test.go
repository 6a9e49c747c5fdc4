package div_test

import (
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/tuning"
)

// The caller has no Divisor to release until NewDivisor returns.
func TestCancelledDivisorReleasesItsScratch(t *testing.T) {
	thresholds := tuning.Smallest() // Every back end then takes the transform.
	const n = 500
	random := operand.Source(1)
	x, d := operand.Random(random, 2*n), operand.Random(random, n)
	q, r := make([]big.Word, n+1), make([]big.Word, n)
	testkit.Cancelled(t, func(e *mul.Engine) {
		e.Tuning = &thresholds
		divisor := div.NewDivisor(e, d, n)
		defer divisor.Release()
		divisor.QuoRem(e, q, r, x)
	})
}
