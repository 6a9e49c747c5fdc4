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

func TestOddPrimesAbove(t *testing.T) {
	check := func(floor, limit uint64) {
		want := []uint64(nil)
		for n := max(floor+1, 3); n <= limit; n++ {
			if new(big.Int).SetUint64(n).ProbablyPrime(0) {
				want = append(want, n)
			}
		}
		require.Equal(t, want, slices.Collect(OddPrimesAbove(nil, floor, limit)), "above %d and up to %d", floor, limit)
	}
	for floor := range uint64(30) {
		for _, limit := range []uint64{0, floor, floor + 1, floor + 2, 49, 169} {
			check(floor, limit)
		}
	}
	check(65521*65521-100, 65521*65521)
	check(1<<32-100, 1<<32+100)
}

func TestLoopCanStopEarly(t *testing.T) {
	var got []uint64
	for p := range OddPrimes(nil, 100) {
		if got = append(got, p); p == 7 {
			break
		}
	}
	require.Equal(t, []uint64{3, 5, 7}, got)
}
