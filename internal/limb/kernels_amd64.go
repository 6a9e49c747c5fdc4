//go:build !purego

package limb

import (
	"math"
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/cpu"
)

// These flags choose the kernels. They come from the process's back end and not from an engine's,
// so that the choice costs a call only the test of one flag.
var (
	useMULX = cpu.Active().Uses(cpu.MULX)
	use256  = cpu.Active().Uses(cpu.Vector256)
	// Servers before those with IFMA slow their clock for any 512-bit instruction,
	// which a short loop cannot repay.
	use512 = cpu.Active().Uses(cpu.Vector512 | cpu.Digits52)
)

// Fast reports whether the loops of this package beat math/big's.
func Fast() bool { return useMULX }

// From vectorSumLimbs, a sum is faster on vectors, in spite of their latency. The kernels make
// that comparison themselves, which keeps add and sub short enough to inline.
var vectorSumLimbs = func() int {
	if use512 {
		return 16
	}
	return math.MaxInt
}()

func address(x []big.Word) *big.Word { return unsafe.SliceData(x) }

func add(z, x, y []big.Word, carry big.Word) big.Word {
	return addLimbs(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(z), carry, vectorSumLimbs)
}

func sub(z, x, y []big.Word, borrow big.Word) big.Word {
	return subLimbs(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(z), borrow, vectorSumLimbs)
}

// mulWord and the two functions below cut a long operand in halves, recursively. Assembly cannot
// be preempted, but each call of a Go function can.

func mulWord(z, x []big.Word, w, carry big.Word) big.Word {
	if !useMULX {
		return mulWordGo(z, x, w, carry)
	}
	if len(x) > stride {
		half := len(x) / 2
		return mulWord(z[half:], x[half:], w, mulWord(z[:half], x[:half], w, carry))
	}
	return mulWordMULX(address(z), address(x), len(x), w, carry)
}

func addMulWord(z, x []big.Word, w, carry big.Word) big.Word {
	if !useMULX {
		return addMulWordGo(z, x, w, carry)
	}
	if len(x) > stride {
		half := len(x) / 2
		return addMulWord(z[half:], x[half:], w, addMulWord(z[:half], x[:half], w, carry))
	}
	return addMulWordMULX(address(z), address(x), len(x), w, carry)
}

func subMulWord(z, x []big.Word, w, borrow big.Word) big.Word {
	if !useMULX {
		return subMulWordGo(z, x, w, borrow)
	}
	if len(x) > stride {
		half := len(x) / 2
		return subMulWord(z[half:], x[half:], w, subMulWord(z[:half], x[:half], w, borrow))
	}
	return subMulWordMULX(address(z), address(x), len(x), w, borrow)
}

// funnelUp and funnelDown take the widest vectors that z fills at least once.
func funnelUp(z, x []big.Word, s uint) {
	switch {
	case len(z) >= 8 && use512:
		funnelUp512(address(z), address(x), len(z), s)
	case len(z) >= 4 && use256:
		funnelUp256(address(z), address(x), len(z), s)
	default:
		funnelUpGo(z, x, s)
	}
}

func funnelDown(z, x []big.Word, s uint) {
	switch {
	case len(z) >= 8 && use512:
		funnelDown512(address(z), address(x), len(z), s)
	case len(z) >= 4 && use256:
		funnelDown256(address(z), address(x), len(z), s)
	default:
		funnelDownGo(z, x, s)
	}
}

func fold(z, x []big.Word, d, v uint, s *folding) (left int, carried bool) {
	if useMULX {
		return foldMULX(address(z), address(x), len(x), d, v, s)
	}
	return foldGo(z, x, d, v, s)
}

func rows(u, divisor []big.Word, count, shrink int, d WideDivisor) int {
	if useMULX && len(divisor) <= stride {
		return rowsMULX(&u[len(u)-1], address(divisor), len(divisor)-2, count, shrink, d.High, d.Low, d.Reciprocal)
	}
	return rowsGo(u, divisor, count, shrink, d)
}
