package bigmul

import (
	"math/big"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var smallSizes = []int{1, 2, 4, 8}

func TestDirectCallsCoverEveryMethod(t *testing.T) {
	for method := range theirType.Methods() {
		require.True(t, slices.ContainsFunc(directCalls, func(c directCall) bool { return c.name == method.Name }), method.Name)
	}
}

func TestSmallNumbersAllocateNoMore(t *testing.T) {
	if isInstrumented() {
		t.Skip("the race detector and coverage change what is allocated")
	}
	for _, limbs := range smallSizes {
		for _, c := range directCalls {
			a, b := newCallState[*big.Int](limbs, (limbs+1)/2).withForms(), newCallState[*Int](limbs, (limbs+1)/2).withForms()
			want, got := testing.AllocsPerRun(10, func() { c.theirs(a) }), testing.AllocsPerRun(10, func() { c.ours(b) })
			assert.LessOrEqual(t, got, want, "%s at %d limbs", c.name, limbs)
		}
	}
}

func isInstrumented() bool {
	info, ok := debug.ReadBuildInfo()
	return testing.CoverMode() != "" || ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}
