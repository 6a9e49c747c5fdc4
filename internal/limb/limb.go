// Package limb is linear-time arithmetic on little-endian vectors of big.Word.
//
// A destination comes first. It may be the very slice of an operand, and must
// not overlap one in any other way.
package limb

import (
	"fmt"
	"math/big"
	"math/bits"
	"unsafe"
)

// Bits is the width of a limb.
const Bits = bits.UintSize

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

// Cmp compares the values of x and y, which may have leading zeros.
func Cmp(x, y []big.Word) int {
	x, y = Trim(x), Trim(y)
	i, j := len(x), len(y)
	if i == j {
		for i > 0 && x[i-1] == y[i-1] {
			i--
		}
		if i == 0 {
			return 0
		}
		if x[i-1] > y[i-1] {
			return 1
		}
		return -1
	}
	if i > j {
		return 1
	}
	return -1
}

// Same reports whether x and y are the same limbs in memory.
func Same(x, y []big.Word) bool {
	return len(x) == len(y) && unsafe.SliceData(x) == unsafe.SliceData(y)
}

// Overlap reports whether x and y share any limb.
func Overlap(x, y []big.Word) bool {
	const size = Bits / 8
	a, b := uintptr(unsafe.Pointer(unsafe.SliceData(x))), uintptr(unsafe.Pointer(unsafe.SliceData(y)))
	return len(x) > 0 && len(y) > 0 && a < b+uintptr(len(y))*size && b < a+uintptr(len(x))*size
}

// Set copies x to z and zeroes the rest of z. It needs len(z) >= len(x).
func Set(z, x []big.Word) {
	for len(z) > stride {
		n := min(stride, len(x))
		setPiece(z[:stride], x[:n])
		z, x = z[stride:], x[n:]
	}
	setPiece(z, x)
}

// setPiece stays a call so that its prologue is a preemption point.
//
//go:noinline
func setPiece(z, x []big.Word) {
	clear(z[copy(z[:len(x)], x):])
}

// Add sets z = x + y and returns the carry. It needs len(z) == len(x) >= len(y).
func Add(z, x, y []big.Word) (carry big.Word) {
	for len(y) > stride {
		carry = add(z[:stride], x[:stride], y[:stride], carry)
		z, x, y = z[stride:], x[stride:], y[stride:]
	}
	n := len(y)
	carry = add(z[:n], x[:n], y, carry)
	if n == len(x) {
		return carry
	}
	return AddWord(z[n:], x[n:], carry)
}

// Sub sets z = x - y and returns the borrow. It needs len(z) == len(x) >= len(y).
func Sub(z, x, y []big.Word) (borrow big.Word) {
	for len(y) > stride {
		borrow = sub(z[:stride], x[:stride], y[:stride], borrow)
		z, x, y = z[stride:], x[stride:], y[stride:]
	}
	n := len(y)
	borrow = sub(z[:n], x[:n], y, borrow)
	if n == len(x) {
		return borrow
	}
	return SubWord(z[n:], x[n:], borrow)
}

// AddWord sets z = x + w and returns the carry. In place, it stops with the carry.
func AddWord(z, x []big.Word, w big.Word) big.Word {
	i := 0
	for ; i < len(x) && w != 0; i++ {
		sum, carry := bits.Add(uint(x[i]), uint(w), 0)
		z[i], w = big.Word(sum), big.Word(carry)
	}
	if !Same(z, x) {
		Set(z[i:], x[i:])
	}
	return w
}

// SubWord sets z = x - w and returns the borrow. In place, it stops with the borrow.
func SubWord(z, x []big.Word, w big.Word) big.Word {
	i := 0
	for ; i < len(x) && w != 0; i++ {
		difference, borrow := bits.Sub(uint(x[i]), uint(w), 0)
		z[i], w = big.Word(difference), big.Word(borrow)
	}
	if !Same(z, x) {
		Set(z[i:], x[i:])
	}
	return w
}

// AddAround sets z = z + x modulo B^len(z) - 1, for x of any length, where B is
// the limb base. Zero may come out as all ones.
func AddAround(z, x []big.Word) {
	for len(x) > 0 {
		n := min(len(z), len(x))
		// A sum that carries leaves at most B^len(z) - 2, so this cannot carry again.
		AddWord(z, z, Add(z, z, x[:n]))
		x = x[n:]
	}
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
