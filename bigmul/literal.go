package bigmul

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/limb"
)

// A literal is the text of a number, checked and taken apart.
type literal struct {
	negative bool
	base     int
	digits   []byte // one or more, with no underscores
}

var errNoDigits = errors.New("bigmul: number has no digits")

// readLiteral applies the rules of SetString to text, which it does not change.
func readLiteral(text []byte, base int) (literal, error) {
	l := literal{base: base, digits: text}
	if len(text) > 0 && isSign(text[0]) {
		l.negative, l.digits = text[0] == '-', text[1:]
	}
	prefixed := false
	if base == 0 {
		l.base = 10
		if len(l.digits) > 1 && l.digits[0] == '0' {
			if l.base, prefixed = baseAfterZero(l.digits[1]); prefixed {
				l.digits = l.digits[2:]
			}
		}
	}
	if len(l.digits) == 0 {
		return literal{}, errNoDigits
	}

	separated := false
	for i := countDigits(l.digits, l.base); i < len(l.digits); {
		offset := len(text) - len(l.digits) + i
		if l.digits[i] != '_' || base != 0 {
			r, _ := utf8.DecodeRune(l.digits[i:])
			return literal{}, fmt.Errorf("bigmul: %q at offset %d is not a digit in base %d", r, offset, l.base)
		}
		after := l.digits[i+1:]
		if i == 0 && !prefixed || len(after) == 0 || after[0] == '_' {
			return literal{}, fmt.Errorf("bigmul: the underscore at offset %d is not between digits", offset)
		}
		separated = true
		i += 1 + countDigits(after, l.base)
	}
	if separated {
		l.digits = bytes.ReplaceAll(l.digits, []byte("_"), nil)
	}
	return l, nil
}

func isSign(c byte) bool { return c == '+' || c == '-' }

// baseAfterZero returns the base of a literal that starts with 0 and then c, and
// whether c is part of the prefix.
func baseAfterZero(c byte) (base int, isPrefix bool) {
	switch c {
	case 'b', 'B':
		return 2, true
	case 'o', 'O':
		return 8, true
	case 'x', 'X':
		return 16, true
	}
	return 8, false
}

// countDigits returns the length of the run of digits at the start of text.
func countDigits(text []byte, base int) int {
	for i, c := range text {
		if _, ok := radix.DigitValue(c, base); !ok {
			return i
		}
	}
	return len(text)
}

func (l literal) value(e *mul.Engine) *big.Int {
	x := radix.Parse(threaded(e, len(l.digits)/digitsPerLimb), l.digits, l.base)
	if l.negative {
		x.Neg(x)
	}
	return x
}

// isShort reports whether l is read word by word anyway, and so may as well be
// read in place.
func (l literal) isShort(e *mul.Engine) bool {
	return len(l.digits) < 2*e.Tuning.Quotient.ParseLeaf*digitsPerLimb
}

func (z *Int) setLiteral(e *mul.Engine, l literal) {
	if l.isShort(e) {
		z.setShort(l)
	} else {
		z.take(l.value(e))
	}
}

// setShort uses Horner's rule, and allocates only if z lacks room.
func (z *Int) setShort(l literal) {
	limbs, base := z.Bits()[:0], Word(l.base)
	for rest, limit := l.digits, math.MaxUint/base; len(rest) > 0; {
		chunk, scale := Word(0), Word(1)
		for ; len(rest) > 0 && scale <= limit; rest = rest[1:] {
			digit, _ := radix.DigitValue(rest[0], l.base)
			chunk, scale = chunk*base+Word(digit), scale*base
		}
		if top := limb.MulWord(limbs, limbs, scale, chunk); top != 0 {
			if len(limbs) == cap(limbs) {
				limbs = slices.Grow(limbs, 1+(len(rest)*bits.Len(uint(base-1))+limb.Bits-1)/limb.Bits)
			}
			limbs = append(limbs, top)
		}
	}
	if z.SetBits(limbs); l.negative {
		z.Neg(z)
	}
}
