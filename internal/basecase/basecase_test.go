package basecase_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/backend"
	"github.com/bigmul/bigmul/internal/basecase"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/tuning"
)

// sizes cover every strip and group, and the limits of the kernels' buffers.
func sizes() []int {
	n := []int{207, 208, 209, 417}
	for i := 1; i <= 14 || i <= 66 && !testing.Short(); i++ {
		n = append(n, i)
	}
	return n
}

func TestKernelsAgainstTheirTwins(t *testing.T) {
	twin := basecase.For(backend.Portable)
	testkit.EachBackend(t, func(t *testing.T, k backend.Kind) {
		if k != backend.Portable && !k.HasADX() {
			t.Skip("this CPU lacks ADX")
		}
		r := operand.Source(1)
		for _, vectorFrom := range []int{1, math.MaxInt32} {
			m := basecase.Multiplier{Backend: k, Tuning: &tuning.Mul{Vector: vectorFrom}}
			check := func(x, y []big.Word) {
				want := testkit.Guarded(t, len(x)+len(y), func(z []big.Word) { twin.Schoolbook(z, x, y) })
				testkit.Equal(t, want, testkit.Guarded(t, len(x)+len(y), func(z []big.Word) { m.Schoolbook(z, x, y) }), "against the twin")
			}
			for _, long := range sizes() {
				x := operand.Structured(r, long)
				check(x, x)
				testkit.OnesProduct(t, m.Schoolbook, long, long, true)
				for _, short := range sizes() {
					check(x, operand.Structured(r, short))
					testkit.OnesProduct(t, m.Schoolbook, max(long, short), min(long, short), false)
				}
			}
			testkit.Product(t, m.Schoolbook, operand.Structured(r, 4100), operand.Structured(r, 11))
		}
	})
}

func TestKaratsubaFromItsSmallestSize(t *testing.T) {
	thresholds := tuning.Smallest().Mul
	testkit.EachBackend(t, func(t *testing.T, k backend.Kind) {
		m, r := basecase.Multiplier{Backend: k, Tuning: &thresholds}, operand.Source(2)
		for _, long := range sizes() {
			x := operand.Structured(r, long)
			testkit.Product(t, m.Karatsuba, x, x)
			for _, short := range sizes() {
				testkit.Product(t, m.Karatsuba, x, operand.Structured(r, short))
				testkit.OnesProduct(t, m.Karatsuba, max(long, short), min(long, short), false)
			}
		}
	})
}
