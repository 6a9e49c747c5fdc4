package limb

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSignedSumsAndResiduesAtTheEdges(t *testing.T) {
	value := func(z []big.Word, top int64) *big.Int {
		v := big.NewInt(top)
		return v.Lsh(v, uint(len(z)*Bits)).Add(v, new(big.Int).SetBits(slices.Clone(z)))
	}
	const ones = ^big.Word(0)
	for _, start := range [][]big.Word{{0, 0, 0}, {1, 0, 0}, {2, 0, 7}, {ones, ones, ones}, {ones - 1, ones, ones}} {
		for _, c := range []int64{0, 1, -1, 2, -2, 3, 1 << 40, -1 << 40, math.MaxInt64, -math.MaxInt64} {
			z := slices.Clone(start)
			sum := value(z, AddSigned(z, c))
			require.Zero(t, sum.Sub(sum, big.NewInt(c)).Cmp(value(start, 0)), "%x + %d", start, c)

			z = slices.Clone(start)
			want, modulus := value(start, c), value([]big.Word{1, 0, 0}, 1)
			require.Zero(t, want.Mod(want, modulus).Cmp(value(z, int64(ReducePlusOne(z, c)))), "%x under %d", start, c)
		}
	}
}
