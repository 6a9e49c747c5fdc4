//go:build long

package transform_test

import (
	"runtime"
	"testing"

	"github.com/bigmul/bigmul/internal/transform"
)

func TestAllOnesAtNarrowWidthLimits(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m transform.Integers) {
		for _, width := range []int{64, 63, 62} {
			onesAtWidthLimit(t, m, width)
			runtime.GC()
		}
	})
}
