package modexp

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// The bases have any length, or lie next to a multiple of the modulus. An even modulus often has
// low zero limbs, or an odd part that is a limb shorter.
func TestBriefPowers(t *testing.T) {
	exponents := []big.Word{2, 3, 4, 5, 6, 17, 255, 1 << 16, 65537, 1<<(limb.Bits-1) + 3}
	testkit.EachEngine(t, func(t *testing.T, e *mul.Engine) {
		r, rounds, tried := operand.Source(9), testkit.Rounds(6000), 0
		for i := range rounds {
			n := 2 + i%(briefLimbs-1)>>(i%2*2)
			limbs := operand.Structured(r, n)
			limbs[0] = (limbs[0] | 1) << (r.IntN(2) * r.IntN(limb.Bits))
			clear(limbs[:r.IntN(4)/3*r.IntN(n)])
			limbs[n-1] = max(limbs[n-1]>>(r.IntN(2)*r.IntN(limb.Bits)), 1)
			x, y, m := operand.Signed(r, []int{n, n, 1 + r.IntN(n), 3 * n}[r.IntN(4)]), operand.Int(exponents[r.IntN(len(exponents)):][:1]), operand.Int(limbs)
			if r.IntN(8) == 0 {
				x.Mul(m, operand.Signed(r, 1)).Add(x, big.NewInt(r.Int64N(5)-2))
			}
			if !IsBrief(e, x.Bits(), y.Bits(), m.Bits()) {
				continue
			}
			tried++
			want, what := new(big.Int).Exp(x, y, m), fmt.Sprintf("%#x to the %v modulo %#x", x, y, m)
			z := []*big.Int{operand.Int(operand.Ones(n + 1)), x, y, m}[r.IntN(4)]
			sharer, before := operand.Int(z.Bits()), new(big.Int).Abs(z)
			SetBrief(e, z, x, y, m)
			testkit.Equal(t, want, z, what)
			if z == x || z == y || z == m {
				testkit.Equal(t, before, sharer, "an Int that shares the limbs of an operand")
			}
		}
		require.Equal(t, e.Backend.HasRowKernels(), tried > rounds/4)
	})
}
