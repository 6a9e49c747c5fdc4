package input

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// number reads one number and stops at the character after it:
//
//	number   = [sign] (prefixed | digits) ["^" exponent]
//	         | [sign] digits ["." digits] (("e" | "E") [sign] exponent | suffix)
//	prefixed = ("0x" | "0o" | "0b") digits
//	suffix   = "k" | "K" | "M" | "G" | "T"
func (s *scanner) number() (Number, error) {
	s.start = s.at
	n := Number{Power: 1, Negative: s.sign()}
	n.Base = s.prefix()
	if s.char == '.' && isDecimal(s.peek()) {
		return n, s.fail(s.at, "a digit must come before the point, and the value must be whole")
	}
	d, err := s.groupedDigits(n.Base)
	switch {
	case err != nil:
	case s.char == '^':
		err = s.power(&n)
	case n.Base == 10:
		n.Tens, err = s.scale(&d)
	case digitValue(s.char) < 16:
		err = s.notDigit(n.Base)
	}
	n.Digits = trimLeadingZeros(d.digits)
	return n, err
}

func (s *scanner) sign() (negative bool) {
	if isSign(s.char) {
		negative = s.char != '+'
		s.advance()
	}
	return negative
}

// prefix reads 0x, 0o or 0b if it is there, and returns the base.
func (s *scanner) prefix() (base uint8) {
	if s.char != '0' {
		return 10
	}
	switch s.peek() {
	case 'x', 'X':
		base = 16
	case 'o', 'O':
		base = 8
	case 'b', 'B':
		base = 2
	default:
		return 10
	}
	s.advance()
	s.advance()
	if s.char == '_' {
		s.advance()
	}
	return base
}

// exponent reads a signed decimal exponent. Its magnitude is below 2^62, so
// that adding a length to it cannot overflow.
func (s *scanner) exponent() (int64, error) {
	at := s.at
	negative := s.sign()
	d, err := s.groupedDigits(10)
	if err != nil {
		return 0, err
	}
	if d.mark == ' ' {
		return 0, s.fail(d.markAt, "a space inside an exponent: is this one number or two?")
	}
	digits := trimLeadingZeros(d.digits)
	value, err := strconv.ParseInt(string(digits[:min(len(digits), 20)]), 10, 64)
	if err != nil || value > math.MaxInt64/2 {
		return 0, s.fail(at, "the exponent is too large: it must be below 2^62")
	}
	if negative {
		value = -value
	}
	return value, nil
}

func (s *scanner) power(n *Number) error {
	s.advance()
	at := s.at
	exponent, err := s.exponent()
	switch {
	case err != nil:
		return err
	case exponent < 0:
		return s.fail(at, "the exponent is negative, and only whole numbers are read")
	case n.Negative && exponent%2 == 0:
		// Mathematics applies the sign last; bc and spreadsheets apply it first.
		return s.fail(s.start, "-a^n with an even n can mean -(a^n) or (-a)^n: drop the sign, or give -1 as a factor")
	}
	n.Power = uint64(exponent)
	return nil
}

// scale reads the fraction and the exponent or suffix, if any, that follow the
// decimal digits d. It adjusts d, and returns the power of ten that goes with it.
func (s *scanner) scale(d *digitString) (uint64, error) {
	at, decimals := s.at, 0
	if s.char == '.' {
		s.advance()
		if decimals = s.run(d, 10); decimals == 0 {
			return 0, s.fail(at, "a point without digits after it")
		}
	}
	if d.mark == ',' && decimals == 0 && strings.ContainsRune("eEkKMGT", s.char) {
		return 0, s.fail(d.markAt, "a comma before an exponent or a suffix could be a decimal comma: use a point, or drop it")
	}
	var tens int64
	switch c := s.char; c {
	case 'e', 'E':
		s.advance()
		var err error
		if tens, err = s.exponent(); err != nil {
			return 0, err
		}
	case 'K':
		tens = 3
		s.advance()
	case 'k', 'M', 'G', 'T':
		tens = 3 * int64(1+strings.IndexRune("kMGT", c))
		s.advance()
	case 'm', 'g', 't':
		return 0, s.fail(s.at, fmt.Sprintf("unexpected %q: the suffixes are k, M, G and T", c))
	default:
		if decimals > 0 {
			// Even 1.000 is refused: it is one in some countries and a thousand in others.
			return 0, s.fail(at, "only whole numbers are read: a point needs an exponent, as in 2.5e6, and never groups thousands")
		}
	}
	if tens -= int64(decimals); tens >= 0 {
		return uint64(tens), nil
	}
	kept := int(max(int64(len(d.digits))+tens, 0))
	if len(bytes.TrimLeft(d.digits[kept:], "0")) > 0 {
		return 0, s.fail(at, "the value is not a whole number")
	}
	d.digits = d.digits[:kept]
	return 0, nil
}
