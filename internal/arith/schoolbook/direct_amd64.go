//go:build !purego

package schoolbook

import (
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/machine"
)

// The functions here are Mul for one kernel each. They inline, so the dispatcher goes straight
// to the assembly, which saves a short product a tenth to a third of its time. One function
// that called either of two kernels would not inline.

// MulFixed needs two operands of one length from 2 to FixedLimbs, and a back end with schoolbook
// kernels.
func MulFixed(z, x, y []big.Word) {
	adxFixed(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(x))
}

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

// IsOneStrip reports whether MulOneStrip is the kernel for operands of m >= n >= 2 limbs, if they
// are not for MulFixed. It needs a back end with schoolbook kernels.
func IsOneStrip(on *machine.Machine, m, n int) bool {
	return n <= strip && m <= scalarLimbs && !InDigits(on, m, n)
}

// MulOneStrip needs operands that are IsOneStrip.
func MulOneStrip(z, x, y []big.Word) {
	adxMulStrip(unsafe.SliceData(z), unsafe.SliceData(x), len(x), unsafe.SliceData(y), len(y))
}
