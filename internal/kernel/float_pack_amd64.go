//go:build !purego

package kernel

import (
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
)

// vectorPack is Pack for the back ends avx2 and avx512, whose widest integer multiplier
// has 32 bits. That is enough, since each prime is k·2^32 + 1 with k below 2^18.
//
// The kernel finds the digits of the sum in base 2^width, one in each lane, and holds each as a
// high and a low half. First a lane composes its coefficient, which is below 2^150, as four terms
// that lie 32 bits apart and are each below 2^54. It cuts those at 2^width, into a part that it
// keeps and a part for the next lane. Both parts have the form low + high·2^32, with halves below
// 2^58.
//
// The two parts that meet in a lane add up to halves below 2^59, so that lane carries less than
// 2^31 to the next. Adding that carry nearly always leaves a digit below 2^width, and the digits
// then need only be written side by side.
//
// A digit overflows only if its high half, of 28 bits or more, was all ones. The kernel then gives
// up, and a scalar chain of carries does the whole call. So operands with long runs of ones cost
// about as much as that chain, and none costs more than both ways together.
func vectorPack(backend cpu.Backend, z []uint64, r PerPrime, width int) [2]uint64 {
	n := len(r[0])
	limbs, l := n/Group*width, &packLayouts()[width-MinWidth]
	to, r0, r1, r2 := first(z, limbs), &r[0][0], first(r[1], n), first(r[2], n)
	// A call through a function value would move this to the heap.
	var end packEnd
	var done bool
	if backend == cpu.AVX512 {
		done = avx512Pack(to, r0, r1, r2, n, l, &end)
	} else {
		done = avx2Pack(to, r0, r1, r2, n, l, &end)
	}
	if !done {
		low, high := mulxPack(to, r0, r1, r2, n, width, Primes[0], Primes[1])
		return [2]uint64{low, high}
	}
	copy(z[limbs-width:limbs], end.group[:])
	low, carry := bits.Add64(end.low[Leaf-1], end.high[Leaf-1]<<32, 0)
	return [2]uint64{low, end.high[Leaf-1]>>32 + carry}
}

// A packEnd takes what a pack kernel leaves at its end. It must start as zeros.
type packEnd struct {
	// The last lane of these has the part that no coefficient took.
	low, high [Leaf]uint64
	// The kernel's last store runs up to a limb too far, so its last group goes here.
	group [MaxWidth + 1]uint64
}

// A packLayout has the constants of the pack kernels at one width, for each lane of a leaf.
type packLayout struct {
	k0, k1                      [Leaf]uint64 // the first two primes over 2^32
	lowMask, highMask, highBits [Leaf]uint64 // of a digit's halves
	widthLess60, widthTo96      [Leaf]uint64
	byteOffset, bitInByte       [Leaf]uint64 // where the digit starts
	// These shifts take a high half to the bits that share a byte with this digit's
	// start, and to the bits past the eight bytes from there.
	toLastBits, toNinthByte [Leaf]uint64
	width                   uint64
	_                       [Leaf - 1]uint64 // keeps the next layout on a cache line
}

var packLayouts = sync.OnceValue(func() *[MaxWidth - MinWidth + 1]packLayout {
	var all [MaxWidth - MinWidth + 1]packLayout
	for i := range all {
		all[i].fill(uint64(MinWidth + i))
	}
	return &all
})

func (l *packLayout) fill(width uint64) {
	l.width = width
	highBits := width - 32
	for k := range uint64(Leaf) {
		bit := k * width % 8
		l.k0[k], l.k1[k] = Primes[0]>>32, Primes[1]>>32
		l.lowMask[k], l.highMask[k], l.highBits[k] = 1<<32-1, 1<<highBits-1, highBits
		l.widthLess60[k], l.widthTo96[k] = width-60, 96-width
		l.byteOffset[k], l.bitInByte[k] = k*width/8, bit
		l.toLastBits[k], l.toNinthByte[k] = highBits-bit, 32-bit
	}
}
