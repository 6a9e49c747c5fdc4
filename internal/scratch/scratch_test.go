package scratch

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/require"
)

func TestBlocksAreAlignedAndApart(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	type loan struct {
		block *Block
		lanes []uint64
		mark  uint64
	}
	var loans [12]loan
	for mark := range uint64(300) {
		l := &loans[r.IntN(len(loans))]
		if l.block != nil {
			require.False(t, slices.ContainsFunc(l.lanes, func(x uint64) bool { return x != l.mark }), "another block wrote here")
			l.block.Release()
		}
		n := 1 + r.IntN(2<<r.IntN(17))
		l.block, l.mark = Get64(n), mark
		l.lanes = l.block.Uint64s(n)
		require.Zero(t, uintptr(unsafe.Pointer(&l.lanes[0]))%lineBytes)
		require.Panics(t, func() { l.block.Uint64s(1) })
		for i := range l.lanes {
			l.lanes[i] = mark
		}
	}
	for _, l := range loans {
		l.block.Release()
	}
}

func TestIdleMemoryGoesBack(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits for the idle timer")
	}
	b := Get64(1 << 22)
	require.GreaterOrEqual(t, Held(), 8<<22)
	b.Release()
	require.Eventually(t, func() bool { return Held() == 0 }, time.Minute, tick/10)
}

func TestBusyRegionShedsWhatItNoLongerNeeds(t *testing.T) {
	r := &region{mapping: newMapping(5 * hugePageBytes)}
	defer r.unmap()
	small := r.place(pageBytes)
	small.memory[0] = 7
	r.place(4 * hugePageBytes)
	r.lent = r.lent[:1]
	r.trim()
	require.Greater(t, r.touched, 4*hugePageBytes, "it was needed since the last trim")
	r.trim()
	require.Equal(t, hugePageBytes, r.touched)
	require.EqualValues(t, 7, small.memory[0])
}
