package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/bench/compare"
)

func opNamed(t *testing.T, name string) compare.Op {
	op, err := compare.FindOp(name)
	require.NoError(t, err)
	return op
}

func TestBenchSizes(t *testing.T) {
	for size, want := range map[string]compare.Size{
		"16": {N: 32, M: 16}, " 2^12+1": {N: 8194, M: 4097}, "2^12-1": {N: 8190, M: 4095}, "1e+3": {N: 2000, M: 1000}, "5k": {N: 10000, M: 5000},
		"2^20x256": {N: 1 << 20, M: 256}, "2^4+1×2^3-1": {N: 17, M: 7},
	} {
		cases, err := parseCases(opNamed(t, "div"), []string{size})
		require.NoError(t, err)
		require.Equal(t, want, cases[0].Size, size)
	}
	for _, size := range []string{"", "0", "-4", "2-2", "1.5", "4x", "x4", "4x0", "4x4x4", "0x10", "2^63", "2^64-1", "many"} {
		_, err := parseCases(opNamed(t, "mul"), []string{size})
		require.ErrorContains(t, err, `size "`+size+`"`)
	}
	_, err := parseCases(opNamed(t, "sqrt"), []string{"4x4"})
	require.ErrorContains(t, err, "sqrt takes one number")
}
