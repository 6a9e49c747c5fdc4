package crt

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/work"
)

// Every coefficient is all ones but one, which is 2^64 + that. So one spill of 1
// must pass through all the later segments and tasks, and then round to the start.
func TestACarryCrossesEverySegment(t *testing.T) {
	const n = (2*spillsPerTask + 3) * kernel.Group
	for _, source := range []int{kernel.Group - 1, spillsPerTask*kernel.Group - 1} {
		z := make([]uint64, n)
		sink := plain().Limbs(work.NewTeam(context.Background(), 0), z, 64, kernel.Supply{Coefficients: n, Segment: kernel.Group})
		for first := n - kernel.Group; first >= 0; first -= kernel.Group {
			var lanes kernel.PerPrime
			for i, p := range kernel.Primes {
				lanes[i] = slices.Repeat([]uint64{(1<<64 - 1) % p}, kernel.Group)
				if first+kernel.Group-1 == source {
					lanes[i][kernel.Group-1] = 2*lanes[i][0] + 1
				}
			}
			sink.Put(lanes, first)
		}
		sink.Finish()
		sink.Release()
		// All ones count as zero, which leaves the 1 that was added.
		want := make([]uint64, n)
		want[source+1] = 1
		require.True(t, slices.Equal(want, z), "from limb %d", source)
	}
}
