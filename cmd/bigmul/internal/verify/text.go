package verify

import (
	"bytes"
	"math"
	"math/big"
	"sync/atomic"
)

const alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

// digitValues maps a character to its place in the alphabet, or to 255.
var digitValues = func() (values [256]uint8) {
	for c := range values {
		values[c] = uint8(bytes.IndexByte([]byte(alphabet), byte(c)))
	}
	return values
}()

// Text checks that text is x in the given base, exactly as math/big writes it.
func (c *Checker) Text(x *big.Int, base int, text []byte) error {
	digits, negative := bytes.CutPrefix(text, []byte("-"))
	if negative != (x.Sign() < 0) || len(digits) == 0 || len(digits) > 1 && digits[0] == '0' {
		return failure("the text does not start as the result should")
	}
	got, ok := c.ofDigits(digits, base)
	if !ok {
		return failure("the text holds a character that is no digit in base %d", base)
	}
	return c.compare("the text", c.of(x), c.negateIf(negative, got))
}

// ofDigits returns the residues of a string of digits, if they all are digits.
func (c *Checker) ofDigits(digits []byte, base int) (value residues, ok bool) {
	var invalid atomic.Bool
	radix := uint64(base)
	full := math.MaxUint64 / radix
	value = c.positional(len(digits), c.word(radix), func(low, high int) (r residues) {
		var word, scale uint64 = 0, 1
		for _, char := range digits[len(digits)-high : len(digits)-low] {
			digit := uint64(digitValues[char])
			if digit >= radix {
				invalid.Store(true)
			}
			word, scale = word*radix+digit, scale*radix
			if scale > full {
				c.shiftIn(&r, scale, word)
				word, scale = 0, 1
			}
		}
		c.shiftIn(&r, scale, word)
		return r
	})
	return value, !invalid.Load()
}
