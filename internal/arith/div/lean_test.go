package div

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

func TestEstimateInPlace(t *testing.T) {
	testkit.NoLeaks(t)
	const long = inPlaceLimbs + 5
	random := operand.Source(1)
	shapes := []struct{ x, shift, d int }{{0, 0, 1}, {3, 0, 9}, {40, 7, 20}, {long, long, long}, {long, long / 8, long / 8}}
	for _, shape := range shapes {
		// The greatest quotient fills every limb that the steps clear.
		least := append(make([]big.Word, shape.d-1), 1)
		for _, pair := range [][2][]big.Word{{operand.Random(random, shape.x), operand.Random(random, shape.d)}, {operand.Ones(shape.x), least}} {
			var z scratch.Nat
			z.Set(pair[0])
			EstimateInPlace(mul.Serial, &z, shape.shift, pair[1])
			require.Equal(t, len(limb.Trim(z.Limbs)), len(z.Limbs))
			d := operand.Int(pair[1])
			rest := new(big.Int).Lsh(operand.Int(pair[0]), uint(shape.shift)*limb.Bits)
			rest.Sub(rest, mul.Serial.MulInt(new(big.Int), operand.Int(z.Limbs), d))
			require.True(t, rest.Sign() >= 0 && rest.Cmp(new(big.Int).Lsh(d, 1)) < 0, "%v", shape)
			z.Release()
		}
	}
}
