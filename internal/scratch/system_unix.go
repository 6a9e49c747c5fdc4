//go:build unix

package scratch

import (
	"math/bits"
	"unsafe"

	"golang.org/x/sys/unix"
)

// posix uses only the calls that every Unix has. It is built on Linux too, where
// the tests run it.
type posix struct{}

func (posix) roomy() bool {
	// Systems spell "unlimited" as the greatest signed or unsigned number.
	const unlimited = 1<<63 - 1
	for _, resource := range memoryLimits {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || uint64(limit.Cur) < unlimited {
			return false
		}
	}
	return bits.UintSize == 64
}

func (posix) reserve(size int) []byte { return mapClosed(nil, size, 0) }

func (posix) open(memory []byte) bool {
	return unix.Mprotect(memory, unix.PROT_READ|unix.PROT_WRITE) == nil
}

// close maps fresh space over the old, because MADV_DONTNEED is only a hint
// outside Linux.
func (posix) close(memory []byte) { mapClosed(unsafe.Pointer(&memory[0]), len(memory), unix.MAP_FIXED) }

// release ignores an error, after which the memory is merely still there.
func (posix) release(reserved []byte) {
	_ = unix.MunmapPtr(unsafe.Pointer(&reserved[0]), uintptr(len(reserved)))
}

// mapClosed maps space that cannot be accessed, or returns nil.
func mapClosed(at unsafe.Pointer, size, flags int) []byte {
	start, err := unix.MmapPtr(-1, 0, at, uintptr(size), unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON|flags)
	if err != nil {
		return nil
	}
	return unsafe.Slice((*byte)(start), size)
}
