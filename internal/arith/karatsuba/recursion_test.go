package karatsuba_test

import (
	"math/big"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/karatsuba"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/tuning"
)

func mulOn(m *machine.Machine) func(z, x, y []big.Word) {
	return func(z, x, y []big.Word) { karatsuba.Mul(m, z, x, y) }
}

func TestKaratsubaFromItsSmallestSize(t *testing.T) {
	thresholds := tuning.Smallest()
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		multiply, r := mulOn(&machine.Machine{Backend: backend, Tuning: &thresholds}), operand.Source(2)
		for _, long := range testkit.ShortLengths() {
			x := operand.Structured(r, long)
			testkit.Product(t, multiply, x, x)
			for _, short := range testkit.ShortLengths() {
				testkit.Product(t, multiply, x, operand.Structured(r, short))
				testkit.OnesProduct(t, multiply, max(long, short), min(long, short), false)
			}
		}
	})
}

// These lengths have every depth of the recursion on digits, with even and odd halves, and
// the longest that it takes.
func TestKaratsubaAtItsMeasuredThresholds(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		multiply, r := mulOn(machine.For(backend)), operand.Source(3)
		lengths := []int{97, 98, 104, 105, 111, 150, 157, 163, 170, 313, 332, 400, 630, 670, 1039, 1040, 1041, 2090}
		for _, n := range lengths[:testkit.Rounds(len(lengths))] {
			x := operand.Structured(r, n)
			testkit.Product(t, multiply, x, x)
			testkit.OnesProduct(t, multiply, n, n, true)
			for _, short := range []int{n, n - n/16, n - n/16 - 1} {
				testkit.Product(t, multiply, x, operand.Structured(r, short))
				testkit.OnesProduct(t, multiply, n, short, false)
			}
		}
	})
}
