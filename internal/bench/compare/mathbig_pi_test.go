package compare

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestMathBigPi(t *testing.T) {
	long := MathBigPi(1000)
	require.Equal(t, "e898fea26734a6d3af5396b9f4c60ae5dcc88fc40944d835911a9ee8a672ea1b",
		fmt.Sprintf("%x", sha256.Sum256([]byte(long+"\n"))))
	require.Equal(t, "3", MathBigPi(0))
	for _, decimals := range []int{1, 2, 14, 15, 761, 762, 767} {
		require.Equal(t, long[:decimals+2], MathBigPi(decimals))
	}
}
