package mul_test

import (
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/tuning"
)

func TestCancelledProductsReleaseTheirScratch(t *testing.T) {
	thresholds := tuning.Smallest()    // Every back end then takes the transform.
	lengths := []int{700, 4200, 40000} // in cache, just past a power of two, and shared among threads
	if testing.Short() {
		lengths = lengths[:1]
	}
	for _, n := range lengths {
		x, y, z := operand.Ones(n), operand.Ones(n), make([]big.Word, 2*n)
		testkit.Cancelled(t, func(e *mul.Engine) {
			e.Tuning = &thresholds
			e.Mul(z, x, y)
			e.Mul(z[:n+n/8], x, y[:n/8])
			e.Mul(z[:n+5], x, y[:5]) // by the FFT, in pieces
			wrap := e.WrapFrom(n)
			e.MulWrap(make([]big.Word, wrap.Limbs), x, y, wrap)
			prepared := e.Prepare(y, n)
			defer prepared.Release()
			e.MulPrepared(z, x, prepared)
		})
	}
}
