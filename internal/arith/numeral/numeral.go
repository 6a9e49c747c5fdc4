// Package numeral reads the text of a number with a point and an exponent, such as
// -1.5e3 or 0x1.8p-2. It accepts what math/big accepts for a Float or a Rat, with
// the same errors, but in linear time.
package numeral

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"sync"
	"unicode/utf8"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/limb"
)

// A Numeral is a text taken apart. Its value is the product of its sign, its
// mantissa and two factors.
type Numeral struct {
	Negative bool
	Base     int    // of the mantissa; 0 if the text ended before it
	Point    Factor // what the place of the point stands for
	Exponent Factor

	digits   []byte // of the mantissa, without point or underscores
	mantissa big.Int
	source
}

// A Factor is the number 2^Twos·5^Fives.
type Factor struct{ Twos, Fives int64 }

var pool = sync.Pool{New: func() any { return new(Numeral) }}

// Get borrows a Numeral for one text, so that short texts need no allocation.
func Get() *Numeral { return pool.Get().(*Numeral) }

// Release gives n back.
func (n *Numeral) Release() {
	n.source = source{}
	pool.Put(n)
}

// IsBase reports whether a numeral can be read in that base. For 0, a prefix
// chooses the base, and underscores may separate digits.
func IsBase(base int) bool { return base == 0 || base == 10 || base == 16 || base == 2 || base == 8 }

// Read takes the numeral at the start of text. See [Numeral.CheckEnd] for the rest.
func (n *Numeral) Read(text string, base int) error {
	n.text = text
	return n.read(base)
}

// ReadStream takes the numeral that comes next in s, by the rules of base 0.
func (n *Numeral) ReadStream(s fmt.ScanState) error {
	n.stream = s
	err := n.read(0)
	if n.next != end {
		s.UnreadRune()
	}
	return err
}

// CheckEnd returns an error if anything follows the numeral.
func (n *Numeral) CheckEnd() error {
	if n.next != end {
		return trailingError(byte(n.next))
	}
	return nil
}

// Limbs returns the length of the mantissa or a little more, at four bits a digit.
func (n *Numeral) Limbs() int { return len(n.digits) / (limb.Bits / 4) }

// Mantissa returns the value of the digits, as a whole number without a sign. The
// caller may change it, and must not keep it after Release.
func (n *Numeral) Mantissa(e *mul.Engine) *big.Int {
	const wordDigits = 16 // fit a uint64 in every base
	if len(n.digits) > wordDigits {
		return radix.ParseInto(e, &n.mantissa, n.digits, n.Base)
	}
	var value uint64
	for _, c := range n.digits {
		digit, _ := radix.DigitValue(c, n.Base)
		value = value*uint64(n.Base) + uint64(digit)
	}
	return n.mantissa.SetUint64(value)
}

func (n *Numeral) read(base int) error {
	n.Base, n.Point, n.Exponent = 0, Factor{}, Factor{}
	n.advance()
	if n.next == end {
		return n.endError()
	}
	n.Negative = n.readSign()
	if err := n.readMantissa(base); err != nil {
		return err
	}
	return n.readExponent(base == 0)
}

func (n *Numeral) readSign() (negative bool) {
	if negative = n.next == '-'; negative || n.next == '+' {
		n.advance()
	}
	return negative
}

func (n *Numeral) readMantissa(base int) error {
	n.Base, n.digits = base, n.digits[:0]
	var run digitRun
	if base == 0 {
		run = digitRun{underscores: true, afterDigit: n.readPrefix()}
	}
	n.digits = run.read(&n.source, n.digits, n.Base)
	if n.next == '.' {
		n.advance()
		whole := len(n.digits)
		run.afterDigit = false
		n.digits = run.read(&n.source, n.digits, n.Base)
		n.Point = power(n.Base, int64(whole-len(n.digits)))
	}
	switch {
	case len(n.digits) == 0:
		return errNoDigits()
	case n.fault != nil:
		return n.fault
	case run.misplaced:
		return errUnderscore()
	}
	return nil
}

// readPrefix chooses the base, and reports whether there was a leading zero. That
// zero is the first digit unless it starts a prefix.
func (n *Numeral) readPrefix() bool {
	if n.Base = 10; n.next != '0' {
		return false
	}
	n.advance()
	switch n.next {
	case 'b', 'B':
		n.Base = 2
	case 'o', 'O':
		n.Base = 8
	case 'x', 'X':
		n.Base = 16
	default:
		n.digits = append(n.digits, '0')
		return true
	}
	n.advance()
	return true
}

func (n *Numeral) readExponent(underscores bool) error {
	// math/big reads this byte, puts it back and reads it again. If it is not valid UTF-8, fmt
	// gives a rune of several bytes the second time. We do the same, so as to give the same error.
	if n.stream != nil && n.next >= utf8.RuneSelf {
		n.stream.UnreadRune()
		n.advance()
	}
	var base int
	switch n.next {
	case 'e', 'E':
		base = 10
	case 'p', 'P':
		base = 2
	default:
		return n.fault
	}
	n.advance()
	text := make([]byte, 0, len("-9223372036854775808"))
	if n.readSign() {
		text = append(text, '-')
	}
	signLength, run := len(text), digitRun{underscores: underscores}
	switch text = run.read(&n.source, text, 10); {
	case n.fault != nil:
		return n.fault
	case len(text) == signLength:
		return errNoDigits()
	}
	exponent, err := strconv.ParseInt(string(text), 10, 64)
	if err == nil && run.misplaced {
		return errUnderscore()
	}
	n.Exponent = power(base, exponent)
	return err
}

// power returns base^n, for 10 or a power of two.
func power(base int, n int64) Factor {
	if base == 10 {
		return Factor{n, n}
	}
	return Factor{Twos: n * int64(bits.TrailingZeros(uint(base)))}
}
