//go:build long

package ntt_test

import (
	"runtime"
	"testing"

	"github.com/bigmul/bigmul/ntt"
)

func TestAllOnesAtNarrowWidthLimits(t *testing.T) {
	eachMultiplier(t, func(t *testing.T, m ntt.Engine) {
		for _, width := range []int{64, 63, 62} {
			onesAtWidthLimit(t, m, width)
			runtime.GC()
		}
	})
}
