package input

import (
	"bytes"
	"fmt"
	"regexp"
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

const operators = "+ - * / ^ ! #"

var (
	functionCall = regexp.MustCompile(`^\pL[\pL\d_.]* ?\(`)
	magnitude    = regexp.MustCompile(`(?i)^(bn?|mn|mio|mil|thousand|[mb]illion|trillion)\b`)
	timesSign    = regexp.MustCompile(`^[xX] ?\d+\b`)
)

// advice says what the current character seems to mean, and what to do about it.
func (s *scanner) advice() string {
	const lookAhead = 32
	rest := s.data[s.at:min(s.at+lookAhead, len(s.data))]
	before, _ := utf8.DecodeLastRune(bytes.TrimRight(s.data[:s.at], " \t"))
	afterNumber := isDecimal(before) || before == ')' || before == '!'
	word := rest[:len(rest)-len(bytes.TrimLeftFunc(rest, func(c rune) bool { return isDigit(c, 36) }))]
	hexadecimal := len(word) > 0 && !bytes.ContainsFunc(word, func(c rune) bool { return !isDigit(c, 16) })
	switch c := s.char; {
	case c == '(' && afterNumber, isDecimal(c) && before == ')':
		return "to multiply, write * beside the bracket"
	case (c == '{' || c == '[') && strings.ContainsRune("^*", before):
		return "a formula takes only round brackets, as in 2^(99+1)"
	case s.inPolynomial && s.depth > 0 && s.atVariable():
		return "an exponent must be a number, and so must a divisor"
	case s.inPolynomial && c == '/':
		return "only a number can be divided, and only if no remainder is left"
	case s.inPolynomial && isDecimal(c):
		return "an operator is missing, as in x^2 + 3*x"
	case isDecimal(c) || isBlank(c):
		return "only a comma, an operator or a closing bracket can follow a number, and a sign must touch its digits"
	case isMissingValue(rest):
		return "a missing value; give a number, or remove it"
	case c == '#':
		return "a comment needs a space before # and a word after it, and a primorial no space, as in 31#"
	case bytes.HasPrefix(rest, []byte("//")):
		return "write / for a division without remainder, or # before a comment"
	case s.base != 10 && isDigit(c, 36):
		return fmt.Sprintf("it is no digit in base %d", s.base)
	case functionCall.Match(rest):
		return "a formula has no functions, only the operators " + operators
	case afterNumber && magnitude.Match(rest) && hexadecimal && !s.isCount:
		return "write 1G for a billion, or 0x before hexadecimal digits"
	case afterNumber && magnitude.Match(rest):
		return "write 1k for a thousand, 1M for a million, 1G for a billion and 1T for a trillion"
	case afterNumber && timesSign.Match(rest):
		return "write * to multiply"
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
	case strings.ContainsRune("%.", c):
		return "only whole numbers are read, and the operators are " + operators
	case unicode.Is(unicode.Pd, c) && c != '-':
		return "write - for a minus sign"
	case unicode.IsNumber(c):
		return "write the digits 0 to 9, and ^ before an exponent"
	}
	return "a number holds only digits and the operators " + operators
}

// neverClosed returns the error for the bracket or quote at an offset.
func (s *scanner) neverClosed(at int, opening rune) error {
	fault := s.fail(at, fmt.Sprintf("%q is never closed", opening))
	fault.reached = s.at
	return fault
}
