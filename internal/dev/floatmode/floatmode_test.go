package floatmode

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// operands are variables so that the compiler leaves their arithmetic to the CPU.
var one, ten, tiny = 1.0, 10.0, 0x1p-1022

func results() [3]float64 { return [3]float64{one / ten, -one / ten, tiny / ten} }

func TestModesChangeResultsOnlyWhileTheyLast(t *testing.T) {
	usual := results()
	Each(t, func(t *testing.T, m Mode) {
		if !m.Traps {
			var changed [3]float64
			m.Run(t, func() { changed = results() })
			require.NotEqual(t, usual, changed)
			require.Equal(t, usual, results())
		}
	})
}
