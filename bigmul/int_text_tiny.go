package bigmul

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/limb"
)

const (
	tinyBits  = 192 // covers 32 digits in every base
	tinyLimbs = tinyBits / limb.Bits
)

// tinyText is Text with one allocation, for at most tinyLimbs limbs.
func (x *Int) tinyText(base uint) string {
	if x.Sign() == 0 {
		return "0"
	}
	var room [1 + tinyBits]byte
	var start int
	switch {
	case base == 16:
		start = hexDigits(room[:], x.Bits())
	case base&(base-1) == 0:
		start = digitsByShifts(room[:], x.Bits(), base)
	default:
		start = digitsByDivision(room[:], x.Bits(), base)
	}
	if x.Sign() < 0 {
		start--
		room[start] = '-'
	}
	return string(room[start:])
}

// digitsByShifts writes x at the end of room and returns where it starts.
func digitsByShifts(room []byte, x []Word, base uint) int {
	var padded [tinyLimbs + 1]Word
	copy(padded[:], x)
	start, width := len(room), uint(bits.TrailingZeros(base))
	end := uint(limb.BitLen(x))
	for at := uint(0); at < end; {
		i, shift := at/limb.Bits, at%limb.Bits
		chunk := uint(padded[i]>>shift | padded[i+1]<<(limb.Bits-shift))
		for stop := min(end, at+limb.Bits-width+1); at < stop; at += width {
			start--
			room[start], chunk = radix.Alphabet[chunk&(base-1)], chunk>>(width%limb.Bits)
		}
	}
	return start
}

// hexDigits is digitsByShifts for base 16, eight digits at a time. Each goes to a byte of its
// own, where adding 6 carries into bit 4 just if it is a letter.
func hexDigits(room []byte, x []Word) int {
	const eachByte = 0x0101010101010101
	end := len(room)
	for _, w := range x {
		for shift := 0; shift < limb.Bits; shift, end = shift+32, end-8 {
			v := uint64(uint32(w >> shift))
			v = (v | v<<16) & 0x0000ffff0000ffff
			v = (v | v<<8) & 0x00ff00ff00ff00ff
			v = (v | v<<4) & (0xf * eachByte)
			letters := (v + 6*eachByte) >> 4 & eachByte
			binary.BigEndian.PutUint64(room[end-8:], v+'0'*eachByte+letters*('a'-'0'-10))
		}
	}
	return len(room) - limb.CeilDiv(limb.BitLen(x), 4)
}

// digitsByDivision is digitsByShifts for any base.
func digitsByDivision(room []byte, x []Word, base uint) int {
	scale, chunkDigits := base, 1
	for high, next := bits.Mul(scale, base); high == 0; high, next = bits.Mul(scale, base) {
		scale, chunkDigits = next, chunkDigits+1
	}
	var limbs [tinyLimbs]Word
	start := len(room)
	for rest := limbs[:copy(limbs[:], x)]; len(rest) > 0; {
		var chunk, quotient uint
		for i, w := range slices.Backward(rest) {
			quotient, chunk = bits.Div(chunk, uint(w), scale)
			rest[i] = Word(quotient)
		}
		rest = limb.Trim(rest)
		for i := 0; chunk != 0 || len(rest) > 0 && i < chunkDigits; i++ {
			start--
			room[start], chunk = radix.Alphabet[chunk%base], chunk/base
		}
	}
	return start
}
