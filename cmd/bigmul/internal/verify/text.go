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

// A TextCheck checks a number's text, which may come in pieces.
type TextCheck struct {
	c         *Checker
	base      int
	negative  bool
	wantAfter int                  // digits after the point; with none there is no point
	compare   func(residues) error // judges the number that all the digits spell

	start         []byte // the first few characters
	value         residues
	before, after int // the digits so far on either side of the point
	hasPoint      bool
	invalid       bool
}

// Integer returns a check that a text is x in the given base, exactly as math/big writes it.
func (c *Checker) Integer(x *big.Int, base int) *TextCheck {
	return &TextCheck{c: c, base: base, negative: x.Sign() < 0, compare: func(got residues) error {
		return c.compare("the text", c.of(x), c.negateIf(x.Sign() < 0, got))
	}}
}

// Add takes in the next piece of the text.
func (t *TextCheck) Add(piece []byte) {
	isFirst := len(t.start) == 0
	t.start = append(t.start, piece[:min(len(piece), len("-0")-len(t.start))]...)
	if isFirst {
		piece = bytes.TrimPrefix(piece, []byte("-"))
	}
	if !t.hasPoint {
		var whole []byte
		whole, piece, t.hasPoint = bytes.Cut(piece, []byte("."))
		t.addDigits(whole, &t.before)
	}
	t.addDigits(piece, &t.after)
}

func (t *TextCheck) addDigits(digits []byte, count *int) {
	c := t.c
	value, ok := c.ofDigits(digits, t.base)
	t.value = c.add(c.mul(t.value, c.pow(c.word(uint64(t.base)), uint64(len(digits)))), value)
	t.invalid = t.invalid || !ok
	*count += len(digits)
}

// Finish judges the text once all of it has been added.
func (t *TextCheck) Finish() error {
	first, negative := bytes.CutPrefix(t.start, []byte("-"))
	switch {
	case negative != t.negative || t.before == 0 || t.before > 1 && first[0] == '0':
		return failure("the text does not start as the result should")
	case t.invalid:
		return failure("the text holds a character that is no digit in base %d", t.base)
	case t.after != t.wantAfter || t.hasPoint != (t.wantAfter > 0):
		return failure("the text does not have %d digits after a point", t.wantAfter)
	}
	return t.compare(t.value)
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
