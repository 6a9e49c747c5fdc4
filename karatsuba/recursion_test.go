package karatsuba_test

import (
	"testing"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/karatsuba"
)

func TestKaratsubaFromItsSmallestSize(t *testing.T) {
	thresholds := tuning.Smallest()
	testkit.EachBackend(t, func(t *testing.T, k cpu.Backend) {
		m, r := karatsuba.On(&machine.Machine{Backend: k, Tuning: &thresholds}), operand.Source(2)
		for _, long := range testkit.ShortLengths() {
			x := operand.Structured(r, long)
			testkit.Product(t, m.Mul, x, x)
			for _, short := range testkit.ShortLengths() {
				testkit.Product(t, m.Mul, x, operand.Structured(r, short))
				testkit.OnesProduct(t, m.Mul, max(long, short), min(long, short), false)
			}
		}
	})
}
