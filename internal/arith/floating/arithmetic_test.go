package floating

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Package bigmul asks QuoWorthwhile first, so its tests never bring these to Quo.
func TestQuoOfShortAndSpecialOperands(t *testing.T) {
	for _, c := range [][2]float64{{1, 3}, {0, 3}, {-1, 0}, {1, math.Inf(1)}} {
		got, _ := Quo(mul.Serial, new(big.Float), big.NewFloat(c[0]), big.NewFloat(c[1])).Float64()
		require.Equal(t, c[0]/c[1], got)
	}
}

func TestBitLen(t *testing.T) {
	for x := new(big.Int); x.BitLen() < 200; x.Lsh(x, 1).SetBit(x, 0, 1) {
		require.EqualValues(t, x.BitLen(), bitLen(x))
	}
}
