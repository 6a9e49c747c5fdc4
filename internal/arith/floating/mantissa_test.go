package floating

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// Only mantissas of over 2^31 bits take this way, so it is tested on its own.
func TestMantissaThroughGob(t *testing.T) {
	r := operand.Source(1)
	for i := range 100 {
		x := operand.Float(r, 1+i%5)
		var want, got big.Int
		Split(&want, x)
		decodeMantissa(&got, x)
		testkit.Equal(t, &want, &got, "mantissa")

		if x.Signbit() {
			got.Neg(&got)
		}
		z := new(big.Float).SetPrec(big.MaxPrec).SetMode(x.Mode())
		encodeMantissa(z, &got)
		x.MantExp(x)
		require.Zero(t, z.Cmp(x))
		require.Equal(t, x.Mode(), z.Mode())
	}
}
