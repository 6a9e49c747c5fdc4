//go:build !race

package scratch

import (
	"math"
	"math/bits"

	"golang.org/x/sys/unix"
)

// reserveBytes is the address space that a region asks for when it is free to.
// It is opened for writing only as blocks need it: mlockall would make all that
// is writable resident, and a system that does not overcommit would set it aside.
const reserveBytes = min(16<<30, math.MaxInt)

// A mapping lies outside the Go heap, so it is neither zeroed twice nor counted
// towards the collector's next goal.
type mapping struct {
	memory []byte
	mapped []byte // nil when the system refused and memory is on the heap
	opened int    // end of the writable part of memory
}

func newMapping(size int) mapping {
	sizes := []int{size}
	if addressSpaceIsFree() && size < reserveBytes {
		sizes = []int{reserveBytes, size}
	}
	for _, n := range sizes {
		mapped, err := unix.Mmap(-1, 0, n+2*hugePageBytes, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON|unix.MAP_NORESERVE)
		if err != nil {
			continue
		}
		adviseHuge(mapped)
		m := mapping{memory: aligned(mapped, hugePageBytes), mapped: mapped}
		if m.open(size) {
			return m
		}
		m.unmap()
	}
	return mapping{memory: aligned(make([]byte, size+lineBytes), lineBytes)}
}

// open makes memory[:end] writable, and reports whether the system allowed it.
func (m *mapping) open(end int) bool {
	if m.mapped == nil || end <= m.opened {
		return true
	}
	end = min(roundUp(end, hugePageBytes), len(m.memory))
	if unix.Mprotect(m.memory[m.opened:end], unix.PROT_READ|unix.PROT_WRITE) != nil {
		return false
	}
	m.opened = end
	return true
}

func addressSpaceIsFree() bool {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur != math.MaxUint64 {
			return false
		}
	}
	return bits.UintSize == 64
}

// These calls only save time or memory, so their errors change nothing.

func (m *mapping) unmap() {
	if m.mapped != nil {
		_ = unix.Munmap(m.mapped)
	}
}

func (m *mapping) discard(from, to int) {
	if m.mapped != nil {
		_ = unix.Madvise(m.memory[from:to], unix.MADV_DONTNEED)
	}
}

func populate(memory []byte) { _ = unix.Madvise(memory, unix.MADV_POPULATE_WRITE) }

func adviseHuge(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }
