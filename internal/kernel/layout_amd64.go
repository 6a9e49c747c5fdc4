//go:build !purego

package kernel

import (
	"math/bits"
	"sync"
)

// A layout says where the eight coefficients of a vector lie in the `width`
// bytes that they fill. Coefficient k starts in byte ⌊k·width/8⌋.
type layout struct {
	startBytes [64]byte  // gathers eight bytes from the start of each coefficient
	startShift [8]uint64 // the bit at which it starts in the first of them
	topBytes   [64]byte  // the same for its top 52 bits
	topShift   [8]uint64
	// Pack has one vector with the first eight bytes of each coefficient, and another with the
	// ninth. From those, headBytes gathers the first 64 bytes of output, and tailBytes the last 8.
	headBytes, tailBytes [64]byte
	offset               [8]uint64 // the byte in which each coefficient starts
	headMask             uint64    // the bytes of the head that belong to this vector
	width                uint64
	radix                [3]uint64 // Primes[0], then Primes[0]·Primes[1] in two parts of 52 bits
}

var layouts = sync.OnceValue(func() *[MaxWidth - MinWidth + 1]layout {
	var all [MaxWidth - MinWidth + 1]layout
	for i := range all {
		all[i].fill(MinWidth + i)
	}
	return &all
})

func layoutOf(width int) *layout { return &layouts()[width-MinWidth] }

func (l *layout) fill(width int) {
	var output []byte
	for k := range Leaf {
		start, top := k*width, (k+1)*width-52
		l.offset[k], l.startShift[k], l.topShift[k] = uint64(start/8), uint64(start%8), uint64(top%8)
		for i := range 8 {
			l.startBytes[8*k+i], l.topBytes[8*k+i] = byte(start/8+i), byte(top/8+i)
		}
		for i := range (start+width)/8 - start/8 {
			output = append(output, byte(8*k+i%8+i/8*64))
		}
	}
	copy(l.headBytes[:], output)
	copy(l.tailBytes[:], output[width-8:])
	l.headMask, l.width = ^uint64(0)>>max(64-width, 0), uint64(width)
	hi, lo := bits.Mul64(Primes[0], Primes[1])
	l.radix = [3]uint64{Primes[0], lo & low52Bits, hi<<12 | lo>>52}
}
