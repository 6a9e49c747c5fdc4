package scratch

import (
	"bytes"
	"os"
	"sync"

	"golang.org/x/sys/unix"
)

var native system = linux{}

// linux adds huge pages to posix. They are many times cheaper to touch.
type linux struct{ posix }

func (linux) reserve(size int) []byte {
	reserved := mapClosed(nil, size, unix.MAP_NORESERVE)
	if reserved != nil {
		adviseHuge(reserved)
	}
	return reserved
}

// The calls below only save time or memory, so their errors change nothing.

// close keeps the mapping, and with it the advice.
func (linux) close(memory []byte) {
	_ = unix.Madvise(memory, unix.MADV_DONTNEED)
	_ = unix.Mprotect(memory, unix.PROT_NONE)
}

// populate makes memory resident.
func populate(memory []byte) { _ = unix.Madvise(memory, unix.MADV_POPULATE_WRITE) }

// adviseHuge asks for huge pages at these addresses from now on. Nothing undoes
// that, so it is only for addresses that stay ours.
func adviseHuge(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }

// makeHuge backs zeroed memory with huge pages now, and leaves no advice on its
// addresses. It needs Linux 6.1; before that it saves only the traps of the faults.
func makeHuge(memory []byte) {
	if !hugeOnRequest() {
		return
	}
	// A page at a time, since the process's other faults wait for each call.
	for ; len(memory) > 0; memory = memory[hugePageBytes:] {
		page := memory[:hugePageBytes]
		page[0] = 0 // The kernel collapses no range that is wholly absent.
		if unix.Madvise(page, unix.MADV_COLLAPSE) != nil {
			populate(page)
		}
	}
}

// hugeOnRequest reports whether the system gives huge pages to those who ask. Its
// other settings are always, where there is no need to ask, and never, which
// MADV_COLLAPSE would override.
var hugeOnRequest = sync.OnceValue(func() bool {
	setting, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled")
	return bytes.Contains(setting, []byte("[madvise]"))
})
