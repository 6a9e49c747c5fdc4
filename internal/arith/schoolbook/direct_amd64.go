//go:build !purego

package schoolbook

import (
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/machine"
)

// FixedOnDigits reports whether MulFixedOnDigits is the kernel for two operands of n limbs.
func FixedOnDigits(on *machine.Machine, n int) bool {
	return n >= leastFixed && n <= mostFixed && OnDigits(on, n, n)
}

// MulFixedOnDigits needs operands that are FixedOnDigits.
func MulFixedOnDigits(z, x, y []big.Word) {
	ifmaFixed(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(x))
}

// OnDigits reports whether MulOnDigits suits operands of m >= n limbs. It is quicker than
// InDigits, and errs towards false.
func OnDigits(on *machine.Machine, m, n int) bool {
	return n >= on.Tuning.Mul.Vector && m <= vectorLimbs && on.Backend.Uses(cpu.Digits52)
}

// MulOnDigits needs operands that are OnDigits.
func MulOnDigits(z, x, y []big.Word) {
	ifmaMul(unsafe.SliceData(z), unsafe.SliceData(x), len(x), unsafe.SliceData(y), len(y))
}
