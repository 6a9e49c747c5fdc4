package reference

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPi(t *testing.T) {
	long := Pi(1000)
	require.Equal(t, "e898fea26734a6d3af5396b9f4c60ae5dcc88fc40944d835911a9ee8a672ea1b",
		fmt.Sprintf("%x", sha256.Sum256([]byte(long+"\n"))))
	require.Equal(t, "3", Pi(0))
	for _, decimals := range []int{1, 2, 14, 15, 761, 762, 767} {
		require.Equal(t, long[:decimals+2], Pi(decimals))
	}
}

func TestFibonacci(t *testing.T) {
	f, next := big.NewInt(0), big.NewInt(1)
	for n := range uint64(300) {
		require.Equal(t, f.String(), Fibonacci(n).String())
		f, next = next, f.Add(f, next)
	}
}
