package input

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// literal reads a number without a sign or an operator. The second and third
// forms are decimal.
//
//	literal = [prefix] digits
//	        | digits "." zeros
//	        | digits ["." digits] (("e" | "E") [sign] digits | suffix)
//	prefix  = "0x" | "0o" | "0b"
//	suffix  = "k" | "K" | "M" | "G" | "T"
func (s *scanner) literal() (Number, error) {
	start := s.at
	n := Number{Base: s.prefix()}
	if s.char == '.' && isDecimal(s.peek()) {
		return n, s.fail(s.at, "a digit must come before the point, and the value must be whole")
	}
	d, err := s.groupedDigits(n.Base)
	switch {
	case err != nil:
	case n.Base == 10:
		n.Tens, err = s.scale(&d, start)
	case !s.inPolynomial && isDigit(s.char, 16):
		err = s.notDigit(n.Base)
	}
	n.Digits = trimLeadingZeros(d.digits)
	return n, err
}

func trimLeadingZeros(digits []byte) []byte {
	if trimmed := bytes.TrimLeft(digits, "0"); len(trimmed) > 0 {
		return trimmed
	}
	return []byte{'0'}
}

func (s *scanner) sign() (negative bool) {
	if isSign(s.char) {
		negative = s.char != '+'
		s.advance()
	}
	return negative
}

// prefix reads 0x, 0o or 0b if it is there, and returns the base. There is no prefix if
// the letter is a digit, as b is in base 16, or the variable, as in 0x^2.
func (s *scanner) prefix() (base uint8) {
	if s.char != '0' || isDigit(s.peek(), s.base) {
		return s.base
	}
	switch s.peek() {
	case 'x', 'X':
		base = 16
	case 'o', 'O':
		base = 8
	case 'b', 'B':
		base = 2
	default:
		return s.base
	}
	before := s.place
	s.advance()
	s.advance()
	if s.char == '_' {
		s.advance()
	}
	if s.inPolynomial && !isDigit(s.char, base) {
		s.place = before
		return s.base
	}
	return base
}

// tens reads the signed exponent after an "e".
func (s *scanner) tens() (int64, error) {
	at := s.at
	negative := s.sign()
	d, err := s.groupedDigits(10)
	if err != nil {
		return 0, err
	}
	if d.mark == ' ' {
		return 0, s.fail(d.markAt, spaceInExponent)
	}
	digits := trimLeadingZeros(d.digits)
	value, err := strconv.ParseInt(string(digits[:min(len(digits), 20)]), 10, 64)
	if err != nil || value > maxExponent {
		return 0, s.fail(at, "the exponent is too large: it must be below 2^62")
	}
	if negative {
		value = -value
	}
	return value, nil
}

// floatDigits is how many decimal digits a spreadsheet or a float64 keeps.
const floatDigits = 15

// scale reads the fraction and the exponent or suffix, if any, that follow the
// decimal digits d, which begin at offset start. It adjusts d, and returns the
// power of ten that goes with it.
func (s *scanner) scale(d *digitString, start int) (uint64, error) {
	at, whole, decimals := s.at, len(d.digits), 0
	if s.char == '.' {
		s.advance()
		decimals = s.run(d, 10)
		if decimals == 0 {
			return 0, s.fail(at, "a point without digits after it")
		}
	}
	if d.mark == ',' && decimals == 0 && strings.ContainsRune("eEkKMGT", s.char) {
		return 0, s.fail(d.markAt, "a comma before an exponent or a suffix could be a decimal comma: use a point, or drop it")
	}
	var tens int64
	var err error
	switch c := s.char; {
	case (c == 'e' || c == 'E') && (c != s.variable || isDecimal(s.peek())):
		s.advance()
		plus := s.char == '+'
		tens, err = s.tens()
		if looksRounded(decimals, tens, plus) {
			s.doubt(start)
		}
	case !s.inPolynomial && strings.ContainsRune("kKMGTmgt", c):
		tens, err = s.suffix()
	case decimals == 0:
		return 0, nil
	case decimals == 3 && whole <= 3 && d.digits[0] != '0':
		// Even 1.000 is refused: it is one in some countries and a thousand in others.
		err = s.fail(at, "only whole numbers are read, and a point never groups thousands: write 1000 or 1, not 1.000")
	case whole > floatDigits:
		s.doubt(start)
	}
	tens -= int64(decimals)
	if err != nil || tens >= 0 {
		return uint64(tens), err
	}
	kept := int(max(int64(len(d.digits))+tens, 0))
	if len(bytes.TrimLeft(d.digits[kept:], "0")) > 0 {
		return 0, s.fail(at, "only whole numbers are read, and this is not a whole number")
	}
	d.digits = d.digits[:kept]
	return 0, nil
}

// looksRounded reports whether a number such as 1.23457E+19 seems to come from a program
// that dropped digits. The signs are a plus before the exponent, which people leave out,
// and more decimals than people type.
func looksRounded(decimals int, tens int64, plus bool) bool {
	const (
		longForPeople      = 5  // decimals
		longForSpreadsheet = 11 // the exponent from which one shortens a number unasked
	)
	if padded := tens > int64(decimals); !padded {
		return plus && tens >= floatDigits
	}
	return decimals >= longForPeople || plus && (decimals >= 2 || tens >= longForSpreadsheet)
}

// suffix reads a letter that stands for a power of 1000, and returns its zeros.
func (s *scanner) suffix() (int64, error) {
	at, letter := s.at, s.char
	if letter == 'K' {
		letter = 'k'
	}
	thousands := 1 + strings.IndexRune("kMGT", letter)
	if thousands == 0 {
		return 0, s.fail(at, fmt.Sprintf("unexpected %q: the suffixes are k, M, G and T", letter))
	}
	s.advance()
	if s.startExponent() {
		return 0, s.fail(at, "a suffix before a power could be a variable: put the number in brackets")
	}
	return 3 * int64(thousands), nil
}
