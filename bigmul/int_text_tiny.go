package bigmul

import (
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
	if base&(base-1) == 0 {
		width := bits.TrailingZeros(base)
		start = len(room) - limb.CeilDiv(x.BitLen(), width)
		radix.Unpack(room[start:], x.Bits(), uint(width))
	} else {
		start = digitsByDivision(room[:], x.Bits(), base)
	}
	if x.Sign() < 0 {
		start--
		room[start] = '-'
	}
	return string(room[start:])
}

// digitsByDivision writes x at the end of room and returns where it starts.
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
