package sieve

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOddPrimes(t *testing.T) {
	want := []uint64(nil)
	for limit := range uint64(700) {
		if limit > 2 && new(big.Int).SetUint64(limit).ProbablyPrime(0) {
			want = append(want, limit)
		}
		require.Equal(t, want, slices.Collect(OddPrimes(nil, limit)))
	}
	require.Len(t, slices.Collect(OddPrimes(nil, 2_000_000)), 148933-1, "across segments")
}
