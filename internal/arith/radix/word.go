package radix

import (
	"encoding/binary"
	"math/big"
	"math/bits"
)

const (
	decimalWordDigits = 19 // in a 64-bit word
	asciiZeros        = 0x3030303030303030
)

// putWord writes w, which is less than power = base^len(out), with leading zeros.
func (n *notation) putWord(out []byte, w, power big.Word) {
	if n.base == 10 && len(out) == decimalWordDigits {
		putDecimalWord(out, uint64(w))
		return
	}
	// As power < B, fraction/B lies strictly between w/power and (w+1)/power,
	// so its first digits are those of w.
	fraction, _ := bits.Div(uint(w), 0, uint(power))
	fraction++
	base := uint(n.base)
	for i := range out {
		var digit uint
		digit, fraction = bits.Mul(fraction, base)
		out[i] = Alphabet[digit]
	}
}

func putDecimalWord(out []byte, w uint64) {
	top, upper := w/1e16, w/1e8
	_ = out[decimalWordDigits-1]
	hundreds, tens := uint32(top)*41>>12, uint32(top)*205>>11 // exact below 1000
	out[0], out[1], out[2] = '0'+byte(hundreds), '0'+byte(tens-10*hundreds), '0'+byte(uint32(top)-10*tens)
	binary.LittleEndian.PutUint64(out[3:], spreadDecimal(upper-top*1e8))
	binary.LittleEndian.PutUint64(out[11:], spreadDecimal(w-upper*1e8))
}

// spreadDecimal returns the eight digits of v < 10^8, the first in the low
// byte. It halves all lanes at once: x·10486>>20 is x/100 for x < 10^4, and
// x·103>>10 is x/10 for x < 100.
func spreadDecimal(v uint64) uint64 {
	high := v / 1e4
	v = high | (v-high*1e4)<<32
	high = v * 10486 >> 20 & 0x0000007f0000007f
	v = high | (v-high*100)<<16
	high = v * 103 >> 10 & 0x000f000f000f000f
	return high | (v-high*10)<<8 | asciiZeros
}

// gatherDecimal undoes spreadDecimal on the first eight digits.
func gatherDecimal(digits []byte) uint64 {
	v := binary.LittleEndian.Uint64(digits) - asciiZeros
	v = (v*10 + v>>8) & 0x00ff00ff00ff00ff
	v = (v*100 + v>>16) & 0x0000ffff0000ffff
	return (v*1e4 + v>>32) & 0xffffffff
}

// wordOf returns the value of at most perWord digits.
func (n *notation) wordOf(digits []byte) (w big.Word) {
	if n.base == 10 {
		for ; len(digits) >= 8; digits = digits[8:] {
			w = w*1e8 + big.Word(gatherDecimal(digits))
		}
	}
	values := valuesIn(int(n.base))
	for _, c := range digits {
		w = w*n.base + big.Word(values[c])
	}
	return w
}
