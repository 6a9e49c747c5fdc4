//go:build !purego

package schoolbook

import (
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/cpu"
)

// The methods here are Mul for one kernel each. They inline, so the dispatcher goes straight
// to the assembly, which saves a short product a tenth to a third of its time. One method
// that called either of two kernels would not inline.

// MulFixed needs two operands of one length from 2 to 8, and a back end with short products.
func (engine) MulFixed(z, x, y []big.Word) {
	adxFixed(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(x))
}

// FixedOnDigits reports whether MulFixedOnDigits is the kernel for two operands of n limbs.
func (e engine) FixedOnDigits(n int) bool {
	return n >= leastFixed && n <= mostFixed && e.OnDigits(n, n)
}

func (engine) MulFixedOnDigits(z, x, y []big.Word) {
	ifmaFixed(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(x))
}

// OnDigits reports whether MulOnDigits suits operands of m >= n limbs. It errs towards false.
func (e engine) OnDigits(m, n int) bool {
	return n >= e.machine.Tuning.Mul.Vector && m <= vectorLimbs && e.machine.Backend.Uses(cpu.Digits52)
}

func (engine) MulOnDigits(z, x, y []big.Word) {
	ifmaMul(unsafe.SliceData(z), unsafe.SliceData(x), len(x), unsafe.SliceData(y), len(y))
}
