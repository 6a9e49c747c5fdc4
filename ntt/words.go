package ntt

import (
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/limb"
)

// The transform works on 64-bit limbs. Where a big.Word is half of one, operands
// and results are converted on the way.
const wordsPerLimb = 64 / limb.Bits

func limbsIn(words int) int { return limb.CeilDiv(words, wordsPerLimb) }

// toLimbs returns x as 64-bit limbs: the same memory if it can.
func toLimbs(x []big.Word) []uint64 {
	if wordsPerLimb == 1 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(x))), len(x))
	}
	limbs := make([]uint64, limbsIn(len(x)))
	for i, w := range x {
		limbs[i/2] |= uint64(w) << (i % 2 * 32)
	}
	return limbs
}

// toLimbPair is toLimbs for two operands, which stay the same slice if they were.
func toLimbPair(x, y []big.Word) (a, b []uint64) {
	if a = toLimbs(x); limb.Same(x, y) {
		return a, a
	}
	return a, toLimbs(y)
}

// writeBack finishes a result that was computed in toLimbs(z).
func writeBack(z []big.Word, limbs []uint64) {
	if wordsPerLimb > 1 {
		for i := range z {
			z[i] = big.Word(limbs[i/2] >> (i % 2 * 32))
		}
	}
}
