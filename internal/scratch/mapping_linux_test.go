//go:build !race

package scratch

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/require"
)

// writableBytes returns the size of the process's writable private mappings.
func writableBytes(t *testing.T) int64 {
	statm, err := os.ReadFile("/proc/self/statm")
	require.NoError(t, err)
	var pages [6]int64
	_, err = fmt.Sscan(string(statm), &pages[0], &pages[1], &pages[2], &pages[3], &pages[4], &pages[5])
	require.NoError(t, err)
	return pages[5] * int64(os.Getpagesize())
}

func TestReservedSpaceIsNotWritableUntilLent(t *testing.T) {
	before := writableBytes(t)
	r := &region{mapping: newMapping(hugePageBytes)}
	defer r.unmap()
	for b, n := r.place(hugePageBytes), 0; b != nil && n < 4; b, n = r.place(hugePageBytes+1), n+1 {
		b.memory[0], b.memory[len(b.memory)-1] = 1, 1
	}
	require.Less(t, writableBytes(t)-before, int64(1<<30))
}
