package scratch

import (
	"math/big"
	"sync/atomic"
	"unsafe"

	"github.com/bigmul/bigmul/internal/work"
)

func bytesOf[T big.Word | uint64 | byte](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(T(0))))
}

// wholeHugePages returns the huge pages that lie within memory, which must be
// longer than one.
func wholeHugePages(memory []byte) []byte {
	memory = aligned(memory, hugePageBytes)
	return memory[:len(memory)&^(hugePageBytes-1)]
}

var ownsHeap atomic.Bool

// OwnHeap declares that the whole process is ours, so that Lasting may leave advice
// on the Go heap. Pages are then supplied when they are first written, by as many
// threads as write. Only a main package may call it.
func OwnHeap() { ownsHeap.Store(true) }

// Lasting returns n zeroed values on the Go heap, for a result that is about to be
// written. After OwnHeap, a large one gets huge pages, which take far fewer faults to fill.
func Lasting[T big.Word | uint64 | byte](n int) []T {
	s := make([]T, n)
	preferHugePages(bytesOf(s))
	return s
}

// preferHugePages asks for huge pages in a part of the Go heap, but only after OwnHeap. In
// somebody else's program, the request would outlive our result, and bloat whatever the heap put
// there next.
//
// MADV_COLLAPSE would leave no request behind. It is not used because it saves under a tenth of a
// product's time at best, and can stall for longer than the product takes.
func preferHugePages(memory []byte) {
	if len(memory) >= 2*hugePageBytes && ownsHeap.Load() { // Less may not hold a whole page.
		adviseHuge(wholeHugePages(memory))
	}
}

// Populate makes a very long slice resident before kernels write to it. A fault on a huge page can
// take milliseconds. Inside assembly, which cannot be preempted, that would hold up a garbage
// collection, and with it every goroutine. Inside a system call it holds up nothing.
func Populate(team *work.Team, lanes []uint64) {
	const hugeLanes = 1 << 23
	if len(lanes) < hugeLanes {
		return
	}
	memory := wholeHugePages(bytesOf(lanes))
	team.Each(len(memory)/hugePageBytes, func(i int) { populate(memory[i*hugePageBytes:][:hugePageBytes]) })
}
