package radix

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/mul"
	"github.com/bigmul/bigmul/internal/work"
)

// pieceDigits is one task of a conversion in a base that is a power of two. It
// fills whole limbs in every such base.
const pieceDigits = 1 << 18

// eachPiece runs task on every piece of the digits, counted from the end, and
// the limbs from that piece's first one up.
func eachPiece(e *mul.Engine, digits []byte, x []big.Word, width int, task func([]byte, []big.Word)) {
	e.Team.Each((len(digits)+pieceDigits-1)/pieceDigits, func(i int) {
		end := len(digits) - i*pieceDigits
		task(digits[max(end-pieceDigits, 0):end], x[i*(pieceDigits/limb.Bits)*width:])
	})
}

// writeBits fills out with the digits of x, each of the given width in bits.
func writeBits(e *mul.Engine, out []byte, x []big.Word, width int, meter *work.Meter) {
	eachPiece(e, out, x, width, func(piece []byte, x []big.Word) {
		unpack(piece, x, uint(width))
		meter.Add(float64(len(piece)) / float64(len(out)))
	})
}

func unpack(out []byte, x []big.Word, width uint) {
	mask := big.Word(1)<<width - 1
	var held big.Word
	var count uint // of bits in held
	for i := len(out) - 1; i >= 0; i-- {
		digit := held
		if count >= width {
			held, count = held>>(width%limb.Bits), count-width
		} else if len(x) > 0 {
			digit |= x[0] << count
			held, count, x = x[0]>>(width-count), count+limb.Bits-width, x[1:]
		}
		out[i] = alphabet[digit&mask&31]
	}
}

// readBits fills the zeroed z from digits of the given width in bits.
func readBits(e *mul.Engine, z []big.Word, digits []byte, width int) {
	if len(digits) <= pieceDigits {
		pack(z, digits, uint(width))
		return
	}
	eachPiece(e, digits, z, width, func(piece []byte, z []big.Word) { pack(z, piece, uint(width)) })
}

func pack(z []big.Word, digits []byte, width uint) {
	var held big.Word
	var count uint // of bits in held
	for i := len(digits) - 1; i >= 0; i-- {
		digit := big.Word(caseless[digits[i]])
		held |= digit << (count % limb.Bits)
		if count += width; count >= limb.Bits {
			count -= limb.Bits
			z[0], z, held = held, z[1:], digit>>(width-count)
		}
	}
	if count > 0 {
		z[0] = held
	}
}
