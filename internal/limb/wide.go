package limb

import (
	"math/big"
	"unsafe"
)

// The transform works on 64-bit limbs on every machine. Where a big.Word is half
// of one, operands and results are converted on the way.

// Per64 is the number of big.Words in 64 bits.
const Per64 = 64 / Bits

// To64 returns x as 64-bit limbs: the same memory if it can.
func To64(x []big.Word) []uint64 {
	if Per64 == 1 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(x))), len(x))
	}
	wide := make([]uint64, CeilDiv(len(x), Per64))
	for i, w := range x {
		wide[i/2] |= uint64(w) << (i % 2 * 32)
	}
	return wide
}

// From64 returns 64-bit limbs as big.Words: the same memory if it can.
func From64(wide []uint64) []big.Word {
	if Per64 == 1 {
		return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(wide))), len(wide))
	}
	z := make([]big.Word, Per64*len(wide))
	WriteBack(z, wide)
	return z
}

// WriteBack finishes a result that was computed in To64(z).
func WriteBack(z []big.Word, wide []uint64) {
	if Per64 > 1 {
		for i := range z {
			z[i] = big.Word(wide[i/2] >> (i % 2 * 32))
		}
	}
}
