package radix

import (
	"encoding/binary"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// pieceDigits is how many digits one task converts, in a base that is a power of two. So many
// digits fill a whole number of limbs in every such base.
const pieceDigits = 1 << 18

// eachPiece cuts the digits into pieces of pieceDigits, starting from the last digit, and runs
// task on each. A task also gets x, from the limb at which its piece starts.
func eachPiece(e *mul.Engine, digits []byte, x []big.Word, width int, task func([]byte, []big.Word)) {
	e.Team.Each(limb.CeilDiv(len(digits), pieceDigits), func(i int) {
		end := len(digits) - i*pieceDigits
		task(digits[max(end-pieceDigits, 0):end], x[i*(pieceDigits/limb.Bits)*width:])
	})
}

// writeBits fills out with the digits of x, each of the given width in bits.
func writeBits(e *mul.Engine, out []byte, x []big.Word, width int, meter *work.Meter) {
	if len(out) <= pieceDigits {
		Unpack(out, x, uint(width))
		return
	}
	eachPiece(e, out, x, width, func(piece []byte, x []big.Word) {
		Unpack(piece, x, uint(width))
		meter.Add(float64(len(piece)) / float64(len(out)))
	})
}

// Digits move eight at a time, one in each byte of a uint64.
const (
	group     = 8
	everyByte = 0x0101010101010101
)

// laneMasks returns the masks by which eight packed digits are spread into eight bytes, or
// gathered again, in three steps. They select the low four digits of the whole word, the low two
// of each 32 bits, and the low one of each 16 bits.
func laneMasks(width uint) (four, two, one uint64) {
	return 1<<(4*width) - 1, (1<<(2*width) - 1) * 0x0000000100000001, (1<<width - 1) * 0x0001000100010001
}

// Unpack is writeBits for one piece, on this thread. Neither out nor x escapes.
func Unpack(out []byte, x []big.Word, width uint) {
	four, two, one := laneMasks(width)
	for position := uint(0); len(out) > 0; position += group * width {
		v := bitsFrom(x, position)
		v = v&four | v>>(4*width%64)&four<<32
		v = v&two | v>>(2*width%64)&two<<16
		v = v&one | v>>(width%64)&one<<8
		letters := (v + (128-10)*everyByte) >> 7 & everyByte
		v += asciiZeros + letters*('a'-10-'0')
		if len(out) < group {
			var last [group]byte
			binary.BigEndian.PutUint64(last[:], v)
			copy(out, last[group-len(out):])
			return
		}
		binary.BigEndian.PutUint64(out[len(out)-group:], v)
		out = out[:len(out)-group]
	}
}

// bitsFrom returns at least 40 bits of x from a position that is a multiple of 8.
func bitsFrom(x []big.Word, position uint) uint64 {
	x, shift := x[position/limb.Bits:], position%limb.Bits
	v := uint64(x[0]) >> shift
	if len(x) > 1 {
		v |= uint64(x[1]) << 1 << ((limb.Bits - 1 - shift) % 64)
	}
	return v
}

// readBits fills the low limbs of z from digits of the given width in bits.
func readBits(e *mul.Engine, z []big.Word, digits []byte, width int) {
	if len(digits) <= pieceDigits {
		pack(z, digits, uint(width))
		return
	}
	eachPiece(e, digits, z, width, func(piece []byte, z []big.Word) { pack(z, piece, uint(width)) })
}

// pack is readBits for one piece.
func pack(z []big.Word, digits []byte, width uint) {
	four, two, one := laneMasks(width)
	var held uint64
	var count uint // of bits in held
	for len(digits) > 0 {
		var v uint64
		if len(digits) >= group {
			v, digits = binary.BigEndian.Uint64(digits[len(digits)-group:]), digits[:len(digits)-group]
		} else {
			var last [group]byte
			copy(last[group-len(digits):], digits)
			v, digits = binary.BigEndian.Uint64(last[:]), nil
		}
		// Letters of either case have bit 6 set, and count from 1 in their low five bits.
		letters := v >> 6 & everyByte
		v = v&(15*everyByte|letters<<4) + 9*letters
		v = v&one | v>>8&one<<(width%64)
		v = v&two | v>>16&two<<(2*width%64)
		v = v&four | v>>32<<(4*width%64)

		held |= v << (count % 64)
		for count += group * width; count >= limb.Bits; {
			count -= limb.Bits
			z[0], z, held = big.Word(held), z[1:], v>>((group*width-count)%64)
		}
	}
	if count > 0 {
		z[0] = big.Word(held)
	}
}
