package radix

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

// A wordDivisor divides by one word with two products a limb, by the method of
// Möller and Granlund, since the hardware's division is slow on many CPUs.
type wordDivisor struct {
	shift   uint
	shifted uint // the divisor with its top bit set
	inverse uint // (B²-1)/shifted - B
}

func newWordDivisor(w big.Word) wordDivisor {
	d := wordDivisor{shift: uint(bits.LeadingZeros(uint(w)))}
	d.shifted = uint(w) << d.shift
	d.inverse, _ = bits.Div(^d.shifted, ^uint(0), d.shifted)
	return d
}

// divideTwice sets q = x/d² over equal lengths, and returns the two digits of the
// remainder in base d. Each step waits for the one before, so two divisions side
// by side take little longer than one.
func (d *wordDivisor) divideTwice(q, x []big.Word) (high, low big.Word) {
	var first, second uint
	for i := len(x) - 1; i >= 0; i-- {
		var digit uint
		digit, first = d.step(first, uint(x[i]))
		digit, second = d.step(second, digit)
		q[i] = big.Word(digit)
	}
	return big.Word(second >> d.shift), big.Word(first >> d.shift)
}

// step brings down the next limb beside the remainder r, which is kept shifted.
func (d *wordDivisor) step(r, next uint) (digit, rest uint) {
	r |= next >> 1 >> (^d.shift % limb.Bits)
	next <<= d.shift % limb.Bits
	digit, fraction := bits.Mul(r, d.inverse)
	fraction, carry := bits.Add(fraction, next, 0)
	digit, _ = bits.Add(digit, r+1, carry)
	r = next - digit*d.shifted
	_, tooLarge := bits.Sub(fraction, r, 0) // about half the time, so no branch
	digit, r = digit-tooLarge, r+d.shifted&-tooLarge
	if r >= d.shifted {
		return digit + 1, r - d.shifted
	}
	return digit, r
}
