package verify

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/work"
)

// Phase is the name under which the checks report progress.
const Phase = "verifying"

// Expansion returns a check that a text holds the digits of w.Fixed. That is so if the witness's
// equation holds for the number that they spell, with a last term that is in range.
func (c *Checker) Expansion(w constant.Witness, digits, base int) (*TextCheck, error) {
	if w.Shift > w.Bits || w.Rest.Sign() < 0 || bitLen(w.Rest) > w.Bits-w.Shift {
		return nil, failure("the part beyond the last digit is out of range")
	}
	want := c.mul(c.of(w.Fixed), c.pow(c.word(uint64(base)), uint64(digits)))
	rest, unit := c.mul(c.of(w.Rest), c.pow(c.word(2), w.Shift)), c.pow(c.word(2), w.Bits)
	return &TextCheck{c: c, base: base, wantAfter: digits, compare: func(got residues) error {
		return c.compare("the scaled text", want, c.add(c.mul(got, unit), rest))
	}}, nil
}

// Pi checks that fixed is pi·2^b, give or take constant.Slack + 1.
//
// With g guard bits, 2^g > bellardError, T is within 2^g of pi·2^(b+g). If fixed
// is right, then d = T - fixed·2^g is below (Slack+1)·2^g, far less than 2^63,
// and the last word of T gives d itself: that checks the last 64-g bits of fixed,
// down to the slack. The residues of T
// then check T = fixed·2^g + d, and so all the other bits.
func (c *Checker) Pi(fixed *big.Int, b uint64, progress work.Progress) error {
	guard := uint64(bits.Len64(bellardError(b + 64)))
	t := c.bellard(b+guard, progress)
	d := int64(t.low - lastWord(fixed)<<guard)
	if units := max(d, ^d) >> guard; units > constant.Slack {
		return failure("the last hexadecimal digits of pi differ from those of Bellard's formula")
	}
	shifted := c.mul(c.of(fixed), c.pow(c.word(2), guard))
	return c.compare("binary pi", t.rest, c.add(shifted, c.of(big.NewInt(d))))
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
