//go:build !purego

package karatsuba

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/machine"
)

func TestMiddleTermAgainstItsTwin(t *testing.T) {
	if !cpu.AVX2.Supported() || !cpu.AVX2.Uses(cpu.MULX) {
		t.Skip("this CPU lacks AVX2 or ADX")
	}
	r := operand.Source(2)
	for i := range 500 {
		n, negative := 2+i%20*2, i%3 == 0
		got, low, high := operand.Structured(r, n), operand.Structured(r, n), operand.Structured(r, n)
		want := slices.Clone(got)
		require.Equal(t, middleTermGo(want, low, high, negative), middleTerm(machine.For(cpu.AVX2), got, low, high, negative))
		require.Equal(t, want, got)
	}
}
