package scratch

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAKeptValueGoesOnlyWhenIdle(t *testing.T) {
	clock := &fakeClock{t: t}
	kept := Kept[int]{clock: clock}
	require.Nil(t, kept.Load())
	for value := range 2 {
		kept.Store(new(-1))
		kept.Store(&value)
		for range 3 {
			clock.advance(keptTicks)
			require.Same(t, &value, kept.Load())
		}
		clock.advance(keptTicks + 1)
		require.Nil(t, kept.Load())
		require.Nil(t, clock.due, "a timer with nothing to release")
	}
}
