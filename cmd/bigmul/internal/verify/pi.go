package verify

import (
	"bytes"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/pi"
	"github.com/bigmul/bigmul/internal/work"
)

// Phase is the name under which the checks report progress.
const Phase = "verifying"

// Pi checks that r holds pi to the given number of digits: Fixed against an
// independent series, and the other fields against Fixed.
func (c *Checker) Pi(r pi.Result, digits, base int, progress work.Progress) error {
	if err := c.scaling(r, digits, base); err != nil {
		return err
	}
	return c.fixedPi(r.Fixed, uint64(r.Bits), progress)
}

// scaling checks that Fixed·base^digits = Scaled·2^Bits + Rest, with
// 0 <= Rest < 2^Bits.
func (c *Checker) scaling(r pi.Result, digits, base int) error {
	if r.Rest.Sign() < 0 || bitLen(r.Rest) > uint64(r.Bits) {
		return failure("the part of pi beyond the last digit is out of range")
	}
	want := c.mul(c.of(r.Fixed), c.pow(c.word(uint64(base)), uint64(digits)))
	got := c.add(c.mul(c.of(r.Scaled), c.pow(c.word(2), uint64(r.Bits))), c.of(r.Rest))
	return c.compare("scaled pi", want, got)
}

// fixedPi checks that fixed is pi·2^b, give or take pi.Slack + 1.
//
// With g guard bits, 2^g > bellardError, T is within 2^g of pi·2^(b+g). If fixed
// is right, then d = T - fixed·2^g is below (Slack+1)·2^g, far less than 2^63,
// and the last word of T gives d itself: that checks the last 64-g bits of fixed,
// which are eight hexadecimal digits at ten million decimals. The residues of T
// then check T = fixed·2^g + d, and so all the other bits.
func (c *Checker) fixedPi(fixed *big.Int, b uint64, progress work.Progress) error {
	guard := uint64(bits.Len64(bellardError(b + 64)))
	t := c.bellard(b+guard, progress)
	d := int64(t.low - lastWord(fixed)<<guard)
	if units := max(d, ^d) >> guard; units > pi.Slack {
		return failure("the last hexadecimal digits of pi differ from those of Bellard's formula")
	}
	shifted := c.mul(c.of(fixed), c.pow(c.word(2), guard))
	return c.compare("binary pi", t.rest, c.add(shifted, c.of(big.NewInt(d))))
}

// PiText checks that text is r with a point after its first digit.
func (c *Checker) PiText(r pi.Result, digits, base int, text []byte) error {
	start := "3."
	if digits == 0 {
		start = "3"
	}
	fraction, ok := bytes.CutPrefix(text, []byte(start))
	if !ok || len(fraction) != digits {
		return failure("the text is not %q and %d digits", start, digits)
	}
	got, ok := c.ofDigits(fraction, base)
	if !ok {
		return failure("the text holds a character that is no digit in base %d", base)
	}
	three := c.mul(c.word(3), c.pow(c.word(uint64(base)), uint64(digits)))
	return c.compare("the text", c.of(r.Scaled), c.add(three, got))
}

// bitLen is x.BitLen, which can overflow a 32-bit int.
func bitLen(x *big.Int) uint64 {
	words := x.Bits()
	if len(words) == 0 {
		return 0
	}
	return uint64(len(words)-1)*bits.UintSize + uint64(bits.Len(uint(words[len(words)-1])))
}

// lastWord returns |x| modulo 2^64.
func lastWord(x *big.Int) (low uint64) {
	words := x.Bits()
	for i, w := range words[:min(len(words), 64/bits.UintSize)] {
		low |= uint64(w) << (i * bits.UintSize)
	}
	return low
}
