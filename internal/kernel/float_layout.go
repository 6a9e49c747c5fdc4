package kernel

import "sync"

// floatLowBits is where Load cuts a coefficient in two. Eight bytes from the 16-bit
// word in which the coefficient starts hold that many of its bits.
const floatLowBits = 48

// A floatLayout says where eight coefficients lie in the `width` bytes that they fill.
type floatLayout struct {
	// AVX-512 gathers four 16-bit words for each part of each coefficient.
	lowWords, highWords [4 * Leaf]uint16
	bitInWord           [Leaf]uint64
	// The others load from the byte in which each coefficient starts.
	byteOffset, bitInByte [Leaf]uint64
	// AVX2 loads only from the even coefficients, and picks the bytes of the odd ones from the
	// same sixteen. A part needs at most seven bytes, and they start at most nine bytes on.
	pairBytes [Leaf][8]byte

	width, lowMask, highMask uint64
}

var floatLayouts = sync.OnceValue(func() *[MaxWidth - MinWidth + 1]floatLayout {
	var all [MaxWidth - MinWidth + 1]floatLayout
	for i := range all {
		all[i].fill(uint64(MinWidth + i))
	}
	return &all
})

func (l *floatLayout) fill(width uint64) {
	l.width, l.lowMask, l.highMask = width, 1<<floatLowBits-1, 1<<(width-floatLowBits)-1
	for k := range uint64(Leaf) {
		start := k * width
		l.byteOffset[k], l.bitInByte[k], l.bitInWord[k] = start/8, start%8, start%16
		for i := range uint64(7) {
			l.pairBytes[k][i] = byte(l.byteOffset[k] - l.byteOffset[k&^1] + i)
		}
		for i := range uint64(4) {
			l.lowWords[4*k+i], l.highWords[4*k+i] = uint16(start/16+i), uint16((start+floatLowBits)/16+i)
		}
	}
}
