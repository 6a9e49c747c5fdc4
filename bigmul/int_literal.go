package bigmul

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"unicode/utf8"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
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
	for i := radix.CountDigits(l.digits, l.base); i < len(l.digits); {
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
		i += 1 + radix.CountDigits(after, l.base)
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

// setShort sets z to the value of l if that needs no threads, and reports whether
// it did. The digits may stay on the caller's stack.
func (l literal) setShort(e *mul.Engine, z *big.Int) bool {
	done := radix.TryParseInto(e, z, l.digits, l.base)
	if done && l.negative {
		z.Neg(z)
	}
	return done
}

// set sets z to the value of l, and returns z.
func (l literal) set(e *mul.Engine, z *big.Int) *big.Int {
	radix.ParseInto(threaded(e, len(l.digits)/digitsPerLimb), z, l.digits, l.base)
	if l.negative {
		z.Neg(z)
	}
	return z
}
