package input

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// unexpected returns the error for the current character: its cause, and a way out.
func (s *scanner) unexpected() error {
	var cause string
	switch c := s.char; {
	case c == endOfText || isLineBreak(c):
		cause = "a digit is missing: a sign, an operator or a prefix needs digits after it"
	case c == invalidByte:
		cause = fmt.Sprintf("byte 0x%02X is not UTF-8: save the text as UTF-8", s.data[s.at])
	case c == utf8.RuneError:
		cause = "a damaged character: the text is cut short or was converted wrongly"
	case c == byteOrderMark:
		cause = "a byte-order mark inside the text: were two files joined?"
	case c == '\\':
		cause = "a backslash must end a line, and the number must go on in the next"
	case c > unicode.MaxASCII:
		cause = fmt.Sprintf("unexpected %q (%U): %s", c, c, s.advice())
	default:
		cause = fmt.Sprintf("unexpected %q: %s", c, s.advice())
	}
	return s.fail(s.at, cause)
}

// advice says what the current character seems to mean, and what to do about it.
func (s *scanner) advice() string {
	rest := s.data[s.at:]
	word := rest[:len(rest)-len(bytes.TrimLeftFunc(rest, func(c rune) bool { return isDigit(c, 36) }))]
	hexadecimal := len(word) > 0 && !bytes.ContainsFunc(word, func(c rune) bool { return !isDigit(c, 16) })
	switch c := s.char; {
	case s.inPolynomial && (c == '(' || s.bracketed && s.atVariable()):
		return "a polynomial is read as a sum of terms, so expand it, or multiply its parts with poly mul"
	case s.inPolynomial && s.depth > 0 && s.atVariable():
		return "an exponent must be a number"
	case s.inPolynomial && isDecimal(c):
		return "an operator is missing, as in x^2 + 3*x"
	case isDecimal(c) || isBlank(c):
		return "only a comma, an operator or a closing bracket can follow a number, and a sign must touch its digits"
	case missingValue.Match(rest[:min(len(rest), 16)]) || c == '#':
		return "a missing value or a comment in the wrong place; give a number, or remove it"
	case s.base != 10 && isDigit(c, 36):
		return fmt.Sprintf("it is no digit in base %d", s.base)
	case hexadecimal && s.isCount:
		return "write 0x before hexadecimal digits"
	case hexadecimal:
		return "for hexadecimal digits, write 0x or use --input-base 16"
	case unicode.IsLetter(c):
		return "text is no number; remove it, or put # before a comment"
	case c == ':' || c == '{':
		return "keys and JSON objects are not read, and hexadecimal bytes need --input-base 16"
	case strings.ContainsRune("[]()}", c):
		return "the brackets do not match, or hold more than numbers"
	case c == ',' || c == ';':
		return "only one number can stand here"
	case strings.ContainsRune("/%.", c):
		return "only whole numbers are read, and the operators are + - * ^ !"
	case unicode.Is(unicode.Pd, c) && c != '-':
		return "write - for a minus sign"
	case unicode.IsNumber(c):
		return "write the digits 0 to 9, and ^ before an exponent"
	}
	return "a number holds only digits and the operators + - * ^ !, each between two numbers"
}

// neverClosed returns the error for the bracket or quote at an offset.
func (s *scanner) neverClosed(at int, opening rune) error {
	fault := s.fail(at, fmt.Sprintf("%q is never closed", opening))
	fault.reached = s.at
	return fault
}
