package scratch

import (
	"bytes"
	"math"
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
	t.Parallel()
	b := Get64(1 << 22)
	require.GreaterOrEqual(t, Held(), 8<<22)
	b.Release()
	require.Eventually(t, func() bool { return Held() == 0 }, time.Minute, tickTime/10)
}

func TestMisusePanics(t *testing.T) {
	for _, words := range []int{0, 5, 1 << 20} {
		b := Get(words)
		b.Release()
		require.PanicsWithValue(t, "scratch: a block was released twice", b.Release)
		require.PanicsWithValue(t, "scratch: a block is used up, or has been released", func() { b.Words(1) })
	}
	for _, size := range []int{-1, math.MaxInt} {
		require.PanicsWithValue(t, "scratch: a block of this size cannot be addressed", func() { getBytes(size) })
	}
}

func TestAuditFillsBlocksWithJunk(t *testing.T) {
	defer Audit(Audit(true))
	for _, size := range []int{8, 5000, 1<<largestClass + 8} {
		holder := getBytes(size) // It keeps the region mapped.
		b := getBytes(size)
		memory := b.bytes()
		require.Equal(t, size, bytes.Count(memory, []byte{junk}))
		clear(memory)
		b.Release()
		require.Equal(t, size, bytes.Count(memory, []byte{junk}))
		holder.Release()
	}
}

func TestLedgerListsWhatIsStillLent(t *testing.T) {
	defer Audit(Audit(true))
	earlier := Get64(1)
	defer earlier.Release()
	outer := OpenLedger(false)
	defer Get64(2).Release()
	inner := OpenLedger(true)
	Get64(3).Release()
	defer Get64(1 << 17).Release()

	leaks := inner.Close()
	require.Len(t, leaks, 1)
	require.Regexp(t, `^1048576 bytes\n.*scratch_test.go`, leaks[0])
	require.Equal(t, []string{"1048576 bytes", "16 bytes"}, outer.Close())
}

func BenchmarkSmallBlock(b *testing.B) {
	for b.Loop() {
		block := Get(64)
		block.Words(32)[0], block.Words(32)[0] = 1, 1
		block.Release()
	}
}
