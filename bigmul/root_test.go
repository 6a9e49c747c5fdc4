package bigmul

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRootTruncatesTowardZero(t *testing.T) {
	for _, c := range []struct {
		x    int64
		k    uint
		want int64
	}{
		{0, 2, 0}, {0, math.MaxUint, 0}, {-1, math.MaxUint, -1}, {-7, 1, -7}, {8, 2, 2}, {-26, 3, -2}, {-27, 3, -3}, {-28, 3, -3},
		{1<<62 - 1, 62, 1}, {1 << 62, 62, 2}, {math.MinInt64, 63, -2},
	} {
		x := NewInt(c.x)
		require.Equal(t, c.want, Root(big.NewInt(-5), x.Big(), c.k).Int64(), "%+v", c)
		require.Equal(t, c.x, x.Int64())
		require.Same(t, x, Root(x, x, c.k))
		require.Equal(t, c.want, x.Int64(), "%+v", c)
	}
	require.PanicsWithValue(t, "bigmul: root of degree 0", func() { Root(new(Int), NewInt(1), 0) })
	require.PanicsWithValue(t, "bigmul: root of even degree 4 of a negative number", func() { Root(new(Int), NewInt(-1), 4) })
}
