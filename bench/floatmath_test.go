package bench

import (
	"fmt"
	"math/big"
	"runtime"
	"testing"
	"time"

	"github.com/bigmul/bigmul/bigmul/floatmath"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/mpfr"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/stretchr/testify/require"
)

// BenchmarkFloatMath sets package floatmath beside MPFR, on operands that fill their precision and lie
// between 2 and 4. Both sides keep their constants from one call to the next.
func BenchmarkFloatMath(b *testing.B) {
	if !mpfr.Available {
		b.Skip("MPFR is linked only under the tag gmp")
	}
	for _, prec := range []uint{64, 256, 1024, 4096, 1 << 14, 1 << 16, 1 << 18, 1 << 20} {
		r := operand.Source(1)
		x, y, z := operand.FullFloat(r, prec), operand.FullFloat(r, prec), new(big.Float)
		x.SetMantExp(x, 2-x.MantExp(nil))
		y.SetMantExp(y, 2-y.MantExp(nil))
		for f, ours := range []func(){
			mpfr.Exp:  func() { floatmath.Exp(z, x) },
			mpfr.Log:  func() { floatmath.Log(z, x) },
			mpfr.Pow:  func() { floatmath.Pow(z, x, y) },
			mpfr.Sin:  func() { floatmath.Sin(z, x) },
			mpfr.Cos:  func() { floatmath.Cos(z, x) },
			mpfr.Atan: func() { floatmath.Atan(z, x) },
		} {
			b.Run(fmt.Sprintf("%v/bits=%d", mpfr.Function(f), prec), func(b *testing.B) {
				theirs := mpfr.NewJob(mpfr.Function(f), prec, big.ToNearestEven, x, y)
				defer theirs.Close()
				defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
				runtime.LockOSThread() // MPFR keeps its constants for each thread.
				defer runtime.UnlockOSThread()

				ours()
				theirs.Run(1) // The race may have time for only one turn, which must not compute constants.
				plan := timing.Standard
				plan.Patience = time.Second / 2
				seconds := bestOf(b, 2, func() ([]timing.Best, error) { return plan.Race(b.Context(), timing.Repeat(ours), theirs.Run) })
				b.ReportMetric(seconds[0]*1e6, "µs")
				b.ReportMetric(seconds[1]/seconds[0], "x-mpfr")

				want := theirs.Result()
				require.Zero(b, z.Cmp(want.Mantissa.SetMantExp(want.Mantissa, int(want.Exponent))), "the results differ")
			})
		}
	}
}
