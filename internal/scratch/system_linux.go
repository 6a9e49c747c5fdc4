package scratch

import (
	"golang.org/x/sys/unix"
)

var native system = linux{}

// linux is posix with huge pages, which take far fewer faults to fill.
type linux struct{ posix }

func (linux) reserve(size int) []byte {
	reserved := mapClosed(nil, size, unix.MAP_NORESERVE)
	if reserved != nil {
		adviseHuge(reserved)
	}
	return reserved
}

// The calls below only save time or memory, so their errors change nothing.

// close gives the pages back but keeps the mapping, so the request for huge pages stays.
func (linux) close(memory []byte) {
	_ = unix.Madvise(memory, unix.MADV_DONTNEED)
	_ = unix.Mprotect(memory, unix.PROT_NONE)
}

// populate makes memory resident.
func populate(memory []byte) { _ = unix.Madvise(memory, unix.MADV_POPULATE_WRITE) }

// adviseHuge asks for huge pages at these addresses from now on. The request cannot
// be withdrawn, so it is only for addresses that the program will not use for itself.
func adviseHuge(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }
