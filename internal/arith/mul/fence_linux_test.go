package mul_test

import (
	"math/big"
	"os"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/limb"
)

// fenced returns limbs that end where an unreadable page starts.
func fenced(t *testing.T) []big.Word {
	const bytes = 1 << 16
	memory, err := unix.Mmap(-1, 0, bytes+os.Getpagesize(), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, unix.Munmap(memory)) })
	require.NoError(t, unix.Mprotect(memory[bytes:], unix.PROT_NONE))
	return unsafe.Slice((*big.Word)(unsafe.Pointer(&memory[0])), bytes/(limb.Bits/8))
}

// Guard words cannot show a read past the end of an operand, but a fault does.
func TestNothingIsReadPastAnOperand(t *testing.T) {
	bothTunings(t, func(t *testing.T, e *mul.Engine) {
		x := fenced(t)
		copy(x, operand.Random(operand.Source(9), len(x)))
		for n := 1; n <= 30+testkit.Rounds(300); n++ {
			testkit.Product(t, e.Mul, x[len(x)-n:], x[len(x)-n:])
			testkit.Product(t, e.Mul, x[len(x)-n-1:], x[len(x)-n:])
		}
	})
}
