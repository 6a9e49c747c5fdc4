package schoolbook_test

import (
	"math"
	"math/big"
	"math/bits"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/tuning"
)

func TestTwoLimbsAtTheirEnds(t *testing.T) {
	ends := [4]big.Word{0, 1, 1 << (bits.UintSize - 1), ^big.Word(0)}
	multiply := func(z, x, y []big.Word) {
		schoolbook.MulTwoLimbs((*[4]big.Word)(z), (*[2]big.Word)(x), (*[2]big.Word)(y))
	}
	for i := range 256 {
		testkit.Product(t, multiply, []big.Word{ends[i%4], ends[i/4%4]}, []big.Word{ends[i/16%4], ends[i/64]})
	}
}

func TestKernelsAgainstTheirTwins(t *testing.T) {
	twin := machine.For(cpu.Portable)
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		if backend != cpu.Portable && !backend.HasSchoolbookKernels() {
			t.Skip("this CPU lacks ADX")
		}
		r := operand.Source(1)
		for _, vectorFrom := range []int{1, math.MaxInt32} {
			on := &machine.Machine{Backend: backend, Tuning: &tuning.Thresholds{Mul: tuning.Mul{Vector: vectorFrom}}}
			multiply := func(z, x, y []big.Word) { schoolbook.Mul(on, z, x, y) }
			check := func(x, y []big.Word) {
				want := testkit.Guarded(t, len(x)+len(y), func(z []big.Word) { schoolbook.Mul(twin, z, x, y) })
				testkit.Equal(t, want, testkit.Guarded(t, len(x)+len(y), func(z []big.Word) { multiply(z, x, y) }), "against the twin")
			}
			for _, long := range testkit.ShortLengths() {
				x := operand.Structured(r, long)
				check(x, x)
				testkit.OnesProduct(t, multiply, long, long, true)
				for _, short := range testkit.ShortLengths() {
					check(x, operand.Structured(r, short))
					testkit.OnesProduct(t, multiply, max(long, short), min(long, short), false)
				}
			}
			testkit.Product(t, multiply, operand.Structured(r, 4100), operand.Structured(r, 11))
		}
	})
}
