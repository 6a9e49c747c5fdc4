package memlimit

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

var kernel32 = windows.NewLazySystemDLL("kernel32.dll")

func physicalLimits() []Limit {
	var status struct { // MEMORYSTATUSEX
		length, _ uint32
		physical  uint64
		_         [6]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	query := kernel32.NewProc("GlobalMemoryStatusEx")
	if query.Find() != nil {
		return nil
	}
	if ok, _, _ := query.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return nil
	}
	return []Limit{{Name: "the machine's memory", Size: Bytes(status.physical)}}
}

// Peak returns the most memory that this process has had resident, if the
// system tells.
func Peak() (Bytes, bool) {
	var counters struct { // PROCESS_MEMORY_COUNTERS
		length, _      uint32
		peakWorkingSet uintptr
		_              [7]uintptr
	}
	counters.length = uint32(unsafe.Sizeof(counters))
	query := kernel32.NewProc("K32GetProcessMemoryInfo")
	if query.Find() != nil {
		return 0, false
	}
	ok, _, _ := query.Call(uintptr(windows.CurrentProcess()), uintptr(unsafe.Pointer(&counters)), uintptr(counters.length))
	return Bytes(counters.peakWorkingSet), ok != 0
}
