package scratch

import (
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/work"
)

func bytesOf[T big.Word | uint64 | byte](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(T(0))))
}

// Lasting returns n zeroed values on the Go heap, for a result. Large slices
// get huge pages, which are several times cheaper to touch.
func Lasting[T big.Word | uint64 | byte](n int) []T {
	s := make([]T, n)
	if memory := bytesOf(s); len(memory) >= 2*hugePageBytes {
		adviseHuge(aligned(memory, pageBytes))
	}
	return s
}

// Populate makes a huge slice resident before kernels write to it. A fault on a
// huge page can take milliseconds; inside assembly it would hold up a collection,
// and with it every goroutine, but inside a system call it does not.
func Populate(team *work.Team, lanes []uint64) {
	const hugeLanes = 1 << 23
	if len(lanes) < hugeLanes {
		return
	}
	memory := aligned(bytesOf(lanes), hugePageBytes)
	team.Each(len(memory)/hugePageBytes, func(i int) { populate(memory[i*hugePageBytes:][:hugePageBytes]) })
}
