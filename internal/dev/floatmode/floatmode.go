// Package floatmode lets tests change the thread's floating-point mode, as C code
// in the same process can.
package floatmode

import (
	"runtime"
	"testing"
)

// A Mode is a value of the CPU's floating-point control word.
type Mode struct {
	name string
	word uint64
	// Traps says that an inexact result is fatal. The runtime computes such results
	// when it allocates, so code that runs in this mode must not allocate.
	Traps bool
}

// Each runs test once for each mode other than Go's own.
func Each(t *testing.T, test func(*testing.T, Mode)) {
	if len(modes) == 0 {
		t.Skip("this build cannot change the floating-point mode")
	}
	for _, m := range modes {
		t.Run(m.name, func(t *testing.T) { test(t, m) })
	}
}

// Run calls f in mode m, and fails the test unless f leaves the mode as it was.
// Other goroutines keep their own mode.
func (m Mode) Run(t testing.TB, f func()) {
	t.Helper()
	if before, after := m.around(f); before != after {
		t.Fatalf("the floating-point control word went from %#x to %#x", before, after)
	}
}

func (m Mode) around(f func()) (before, after uint64) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer setControl(control())
	setControl(m.word)
	before = control()
	f()
	return before, control()
}
