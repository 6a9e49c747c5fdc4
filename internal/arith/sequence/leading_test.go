package sequence

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// requireLeading checks that z·2^cut falls short of x^n by at most n·2^(1-width) of it.
func requireLeading(t *testing.T, z, x *big.Int, n, width, cut int64) {
	exact := new(big.Int).Exp(x, big.NewInt(n), nil)
	loss := new(big.Int).Sub(exact, new(big.Int).Lsh(z, uint(cut)))
	require.True(t, loss.Sign() == 0 || loss.Sign() > 0 && cut > 0, "%v^%d at %d bits", x, n, width)
	require.LessOrEqual(t, loss.Lsh(loss, uint(width-1)).Cmp(exact.Mul(exact, big.NewInt(n))), 0, "%v^%d at %d bits", x, n, width)
	require.LessOrEqual(t, int64(z.BitLen()), max(width, 64)+64)
}

func TestLeadingPowKeepsItsBound(t *testing.T) {
	r := operand.Source(1)
	var z, spare big.Int
	for n := range int64(testkit.Rounds(600)) {
		width := 12 + r.Int64N(150)
		// A cut loses most from a power just above a power of two.
		for _, x := range []*big.Int{big.NewInt(1<<min(width/2+6, 62) + 31), operand.Int(operand.Structured(r, 1))} {
			requireLeading(t, &z, x, n+1, width, LeadingPow(mul.Serial, &z, &spare, x, uint64(n+1), width))
		}
		requireLeading(t, &z, big.NewInt(5), n, width, LeadingPowerOfFive(mul.Serial, &z, &spare, uint64(n), width))
	}
}
