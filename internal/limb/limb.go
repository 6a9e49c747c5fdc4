// Package limb is linear-time arithmetic on little-endian vectors of big.Word.
//
// A destination comes first. It may be the very slice of an operand, and must
// not overlap one in any other way unless its function says so. B is the limb base.
package limb

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"unsafe"
)

// Bits is the width of a limb.
const Bits = bits.UintSize

// MaxCount bounds what any one value may count, be it bits or bytes. It must fit an int, and
// Go addresses 2^48 bytes at most.
const MaxCount = min(math.MaxInt, 1<<48)

// stride bounds the limbs in one call of assembly or memmove. Neither can be
// preempted, so a longer call would stall every goroutine at a collection.
const stride = 1 << 15

// CeilDiv returns how many pieces of length b cover a length a.
func CeilDiv(a, b int) int { return (a + b - 1) / b }

// Trim returns x without its leading zero limbs.
func Trim(x []big.Word) []big.Word {
	n := len(x)
	for n > 0 && x[n-1] == 0 {
		n--
	}
	return x[:n]
}

// LowZeros returns how many of the lowest limbs of x are zero. It needs x != 0.
func LowZeros(x []big.Word) (n int) {
	for n+4 < len(x) && x[n]|x[n+1]|x[n+2]|x[n+3] == 0 {
		n += 4
	}
	for x[n] == 0 {
		n++
	}
	return n
}

// TrailingZeros returns the exponent of 2 in x, which is not zero.
func TrailingZeros(x []big.Word) uint {
	whole := LowZeros(x)
	return uint(whole)*Bits + uint(bits.TrailingZeros(uint(x[whole])))
}

// IsOne reports whether x, which is trimmed, is 1.
func IsOne(x []big.Word) bool { return len(x) == 1 && x[0] == 1 }

// IsPowerOfTwo reports whether x, which is trimmed and not zero, is a power of two.
func IsPowerOfTwo(x []big.Word) bool {
	top := len(x) - 1
	return x[top]&(x[top]-1) == 0 && LowZeros(x) == top
}

// BitLen returns the number of bits in x, which is trimmed and not zero.
func BitLen(x []big.Word) int { return int(BitLen64(x)) }

// BitLen64 is BitLen for a count that may overflow an int of 32 bits.
func BitLen64(x []big.Word) uint64 {
	top := len(x) - 1
	return uint64(top)*Bits + uint64(bits.Len(uint(x[top])))
}

// Cmp compares the values of x and y, which may have leading zeros.
func Cmp(x, y []big.Word) int {
	if len(x) != len(y) {
		if x, y = Trim(x), Trim(y); len(x) != len(y) {
			return cmp.Compare(len(x), len(y))
		}
	}
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return cmp.Compare(x[i], y[i])
		}
	}
	return 0
}

// Equal is slices.Equal at the speed of a comparison of bytes.
func Equal(x, y []big.Word) bool {
	if len(x) > stride && len(x) == len(y) { // Each call is a point at which the scheduler can preempt.
		half := len(x) / 2
		return Equal(x[:half], y[:half]) && Equal(x[half:], y[half:])
	}
	return asText(x) == asText(y)
}

func asText(x []big.Word) string {
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(x))), len(x)<<wordShift)
}

// Same reports whether x and y are the same limbs in memory.
func Same(x, y []big.Word) bool {
	return len(x) == len(y) && unsafe.SliceData(x) == unsafe.SliceData(y)
}

// Overlap reports whether x and y share any limb.
func Overlap(x, y []big.Word) bool {
	// x starts less than len(y) limbs above y, or less than len(x) below it.
	return uint(distance(x, y)+len(x)-1) < uint(len(x)+len(y)-1) && len(x) > 0 && len(y) > 0
}

// Straddles reports whether x and y overlap but start at different limbs.
func Straddles(x, y []big.Word) bool { return distance(x, y) != 0 && Overlap(x, y) }

// distance returns how many limbs x starts above y.
func distance(x, y []big.Word) int {
	return int(uintptr(unsafe.Pointer(unsafe.SliceData(x)))-uintptr(unsafe.Pointer(unsafe.SliceData(y)))) >> wordShift
}

// wordShift is the logarithm of the bytes in a limb.
const wordShift = 1 + Bits/32

// Set copies x to z and zeroes the rest of z. It needs len(z) >= len(x).
func Set(z, x []big.Word) {
	if len(z) == len(x) && len(z) <= stride {
		copy(z, x)
		return
	}
	for len(z) > stride {
		n := min(stride, len(x))
		setPiece(z[:stride], x[:n])
		z, x = z[stride:], x[n:]
	}
	setPiece(z, x)
}

// Clear is Set(z, nil). It inlines, which matters for a few limbs.
func Clear(z []big.Word) {
	if len(z) <= stride {
		clear(z)
	} else {
		Set(z, nil)
	}
}

// setPiece is Set for at most stride limbs. It must not be inlined, since the scheduler can
// preempt a goroutine at the start of a call.
//
//go:noinline
func setPiece(z, x []big.Word) {
	clear(z[copy(z[:len(x)], x):])
}

// CheckProduct panics, in the name of a public package, unless z can take the
// product of x and y.
func CheckProduct(pkg string, z, x, y []big.Word) {
	if len(z) != len(x)+len(y) {
		panic(fmt.Sprintf("%s: the product of %d and %d limbs needs %d limbs, and z has %d", pkg, len(x), len(y), len(x)+len(y), len(z)))
	}
	if Overlap(z, x) || Overlap(z, y) {
		panic(pkg + ": z overlaps an operand")
	}
}
