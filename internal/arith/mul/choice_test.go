package mul

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
)

// eachShape calls check with pairs m >= n: all the short ones, and longer ones on both sides of
// each length at which the choice changes.
func eachShape(e *Engine, check func(m, n int)) {
	var lengths []int
	for n := range 220 {
		lengths = append(lengths, n)
	}
	t := e.Tuning.Mul
	for _, edge := range []int{t.FFTThin, t.FFT, t.FFTSqr, 2 * t.FFT, 2 * t.FFTSqr, t.FFT * t.FFT / t.FFTThin, PiecewiseLimbs / 2, PiecewiseLimbs} {
		lengths = append(lengths, edge-2, edge-1, edge, edge+1)
	}
	for _, m := range lengths {
		for _, n := range lengths {
			if m >= n && n >= 0 {
				check(m, n)
			}
		}
	}
}

// Choosing runs no kernel, so every back end is tried on every CPU.
func TestShortcutsAgreeWithChoose(t *testing.T) {
	for backend := range cpu.Count {
		e := (*Engine)(machine.For(backend))
		eachShape(e, func(m, n int) {
			for _, square := range []bool{false, m == n} {
				chosen, _ := e.choose(m, n, square)
				expect := func(taken bool, want method, shortcut string) {
					if taken && chosen != want {
						t.Fatalf("%v, %d × %d limbs, square %t: %s uses method %d, and choose %d", backend, m, n, square, shortcut, want, chosen)
					}
				}
				kernels := backend.HasSchoolbookKernels()
				expect(e.IsShort(m, n), e.chooseShort(n, square), "IsShort")
				expect(kernels && m <= schoolbook.FixedLimbs, bySchoolbook, "the fixed lengths")
				expect(m == n && schoolbook.FixedOnDigits(e.Machine(), m), bySchoolbook, "a fixed kernel on digits")
				expect(e.IsShort(m, n) && !square && e.suitsDigits(m, n), bySchoolbook, "the kernel on digits")
				expect(kernels && e.IsShort(m, n) && schoolbook.IsOneStrip(e.Machine(), m, n), bySchoolbook, "the kernel for one strip")
				// A longer product is cut into pieces, each of which is such a one.
				expect(kernels && n <= thinLimbs && m < PiecewiseLimbs, bySchoolbook, "TryMulThin")
				expect(!kernels && n <= thinLimbs && m < PiecewiseLimbs, byMathBig, "TryMulThin")
			}
		})
	}
}

func TestIsShortHoldsUnderAnyThresholds(t *testing.T) {
	values := []int{4, 9, 50, 200, 30000}
	for i := range len(values) * len(values) * len(values) {
		e := (*Engine)(machine.For(cpu.Active()))
		limits := &e.Tuning.Mul
		limits.FFT, limits.FFTSqr, limits.FFTThin = values[i%5], values[i/5%5], values[i/25]
		eachShape(e, func(m, n int) {
			for _, square := range []bool{false, m == n} {
				if chosen, _ := e.choose(m, n, square); e.IsShort(m, n) && chosen != e.chooseShort(n, square) {
					t.Fatalf("%+v: %d × %d limbs are short, but choose picks method %d", *limits, m, n, chosen)
				}
			}
		})
	}
}

func TestTryMulIntTakesJustTheProductsThatNeedNoThreads(t *testing.T) {
	for _, backend := range cpu.Available() {
		e, z := (*Engine)(machine.For(backend)), new(big.Int)
		ones := func(n int) *big.Int {
			x := new(big.Int).Lsh(big.NewInt(1), uint(n*limb.Bits))
			return x.Sub(x, big.NewInt(1))
		}
		for _, m := range []int{0, 1, 2, 9, 100, 500, 2000, PiecewiseLimbs} {
			for _, n := range []int{0, 1, 2, 9, 100, 500} {
				require.Equal(t, min(m, n) <= 1 || e.IsShort(m, n), e.TryMulInt(z, ones(m), ones(n)), "%v, %d × %d limbs", backend, m, n)
			}
		}
	}
}
