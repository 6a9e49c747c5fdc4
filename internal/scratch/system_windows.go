package scratch

import (
	"math/bits"
	"unsafe"

	"golang.org/x/sys/windows"
)

var native system = virtualMemory{}

// virtualMemory is the system on Windows, whose words for opening and closing are
// commit and decommit.
type virtualMemory struct{}

func (virtualMemory) roomy() bool { return bits.UintSize == 64 }

func (virtualMemory) reserve(size int) []byte {
	start, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE, windows.PAGE_NOACCESS)
	if err != nil {
		return nil
	}
	// The address lies outside the Go heap, so it is safe to make a pointer of it.
	return unsafe.Slice((*byte)(unsafe.Add(nil, start)), size)
}

func (virtualMemory) open(memory []byte) bool {
	_, err := windows.VirtualAlloc(address(memory), uintptr(len(memory)), windows.MEM_COMMIT, windows.PAGE_READWRITE)
	return err == nil
}

// After an error in the calls below, the memory is merely still there.

func (virtualMemory) close(memory []byte) {
	_ = windows.VirtualFree(address(memory), uintptr(len(memory)), windows.MEM_DECOMMIT)
}

func (virtualMemory) release(reserved []byte) {
	_ = windows.VirtualFree(address(reserved), 0, windows.MEM_RELEASE)
}

func address(memory []byte) uintptr { return uintptr(unsafe.Pointer(&memory[0])) }
