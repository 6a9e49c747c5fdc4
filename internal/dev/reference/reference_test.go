package reference

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFibonacci(t *testing.T) {
	f, next := big.NewInt(0), big.NewInt(1)
	for n := range uint64(300) {
		require.Equal(t, f.String(), Fibonacci(n).String())
		f, next = next, f.Add(f, next)
	}
}
