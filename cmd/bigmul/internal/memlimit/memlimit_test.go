package memlimit

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBytesString(t *testing.T) {
	for size, want := range map[Bytes]string{
		0: "0 B", 999: "999 B", 999.6: "1 kB", 1234567: "1.23 MB", 24 * GB: "24 GB", 4.2e18: "4.2 EB", 1e30: "1e+30 B",
	} {
		assert.Equal(t, want, size.String())
	}
}

func TestPeakCountsTouchedMemory(t *testing.T) {
	memory := make([]byte, 16<<20)
	for i := 0; i < len(memory); i += 1024 {
		memory[i] = 1
	}
	peak, ok := Peak()
	if !ok {
		t.Skip("this system does not tell the peak")
	}
	assert.Greater(t, peak, Bytes(len(memory)))
	assert.Less(t, peak, 8*GB)
}
