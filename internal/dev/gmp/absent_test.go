//go:build !gmp

package gmp

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCallsNameTheMissingTag(t *testing.T) {
	require.Empty(t, Version())
	require.PanicsWithValue(t, absent, func() { Factorial(3) })
}
