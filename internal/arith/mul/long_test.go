//go:build long

package mul_test

import (
	"fmt"
	"math/big"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// TestHugeProducts goes past 2^31 bits and through the narrow widths. It needs
// about 10 GB. math/big would take days here, so random products are checked by
// their residues, and against GMP if it is linked.
func TestHugeProducts(t *testing.T) {
	for _, n := range []int{1 << 22, 1<<24 + 1, 1 << 26} {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			r := operand.Source(uint64(n))
			x, y := operand.Random(r, n), operand.Random(r, n)
			var want []big.Word
			if gmp.Available {
				want = make([]big.Word, 2*n)
				gmp.MulLimbs(want, x, y)
			}
			testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
				for _, short := range []int{n, 3000, 1} {
					testkit.OnesProduct(t, e.Mul, n, short, false)
					runtime.GC()
				}
				z := make([]big.Word, 2*n)
				e.Mul(z, x, y)
				for _, p := range []uint64{1<<61 - 1, 1<<64 - 59} {
					m := field.NewModulus(p)
					require.Equal(t, m.Mul(residue(x, &m), residue(y, &m)), residue(z, &m))
				}
				require.True(t, want == nil || limb.Cmp(want, z) == 0, "GMP has another product")
			})
		})
	}
}

func residue(x []big.Word, m *field.Modulus) (r uint64) {
	base := m.Pow(2, limb.Bits)
	for i := len(x) - 1; i >= 0; i-- {
		r = m.Add(m.Mul(r, base), m.Reduce(0, uint64(x[i])))
	}
	return r
}
