package crt_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/kernel"
)

func TestWidthLimitsAreExact(t *testing.T) {
	bounds := kernel.CRT
	modulus := big.NewInt(1)
	for _, p := range kernel.Primes {
		modulus.Mul(modulus, new(big.Int).SetUint64(p))
	}
	fits := func(limbs, width int) bool {
		top := new(big.Int).Lsh(big.NewInt(1), uint(width))
		top.Sub(top, big.NewInt(1))
		terms := big.NewInt((int64(limbs)*64 + int64(width) - 1) / int64(width))
		return top.Mul(top, top).Mul(top, terms).Cmp(modulus) < 0
	}
	for width := kernel.MinWidth; width <= kernel.MaxWidth; width++ {
		limit := bounds.WidthLimit(width)
		require.True(t, fits(limit, width), width)
		require.False(t, fits(limit+1, width), width)
		require.Equal(t, width, bounds.WidthFor(limit))
		require.Less(t, bounds.WidthFor(limit+1), width)
	}
	require.Equal(t, 4_193_456, bounds.WidthLimit(64))
}
