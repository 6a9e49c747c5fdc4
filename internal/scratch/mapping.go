package scratch

import "math"

const (
	// Mappings are made, opened and cut back in whole huge pages. That is a
	// multiple of every system's own page, be it of 4, 16 or 64 KB.
	hugePageBytes = 2 << 20

	// reserveBytes is the address space that a mapping reserves where unused space costs nothing.
	// One region can then hold all the blocks of most computations. The space is opened, that is
	// made writable, only as blocks need it. Otherwise a program's mlockall would make all of it
	// resident, and a system that does not overcommit would set all of it aside.
	reserveBytes = min(16<<30, math.MaxInt/4+1)
)

// A system supplies memory outside the Go heap. Such memory is not zeroed twice,
// does not count towards the collector's next goal, and can be given back at once.
// Every slice that is passed to a system consists of whole pages.
type system interface {
	// roomy reports whether unused address space costs the program nothing.
	roomy() bool
	// reserve returns address space that cannot be used yet, or nil if it is refused.
	reserve(size int) []byte
	// open makes reserved space writable, and reports whether that was allowed.
	open(memory []byte) bool
	// close takes back the pages of open space, which must be opened again before use.
	close(memory []byte)
	// release takes back all that one call of reserve returned.
	release(reserved []byte)
}

// A mapping is the memory of one region:
//
//	| margin | open: writable | closed: address space only | margin |
//	         |<-- opened ---->|
//	         |<------------------ memory ----------------->|
//	|<-------------------------- reserved ------------------------->|
type mapping struct {
	memory   []byte
	opened   int    // end of the writable part of memory
	system   system // nil if memory is on the Go heap
	reserved []byte // memory, and the margin that served to align it
}

// newMapping returns a mapping with at least size bytes open. It falls back on the
// Go heap if sys is nil or refuses.
func newMapping(sys system, size int) mapping {
	size = roundUp(size, hugePageBytes)
	if sys != nil {
		lengths := []int{size}
		if size < reserveBytes && sys.roomy() {
			lengths = []int{reserveBytes, size}
		}
		for _, length := range lengths {
			reserved := sys.reserve(length + hugePageBytes)
			if reserved == nil {
				continue
			}
			m := mapping{memory: aligned(reserved, hugePageBytes)[:length], system: sys, reserved: reserved}
			if m.open(size) {
				return m
			}
			m.release()
		}
	}
	return mapping{memory: onHeap(size), opened: size}
}

// open makes memory[:end] writable, and reports whether the system allowed it.
func (m *mapping) open(end int) bool {
	if end = roundUp(end, hugePageBytes); end > m.opened {
		if !m.system.open(m.memory[m.opened:end]) {
			return false
		}
		m.opened = end
	}
	return true
}

// closeFrom gives back the whole huge pages from end on. The Go heap cannot take
// back part of an allocation.
func (m *mapping) closeFrom(end int) {
	if end = roundUp(end, hugePageBytes); end < m.opened && m.system != nil {
		m.system.close(m.memory[end:m.opened])
		m.opened = end
	}
}

// release gives back everything, to the system or to the next collection.
func (m *mapping) release() {
	if m.system != nil {
		m.system.release(m.reserved)
	}
	*m = mapping{}
}

// roundUp returns the first multiple of to, a power of two, from n on.
func roundUp(n, to int) int { return (n + to - 1) &^ (to - 1) }
