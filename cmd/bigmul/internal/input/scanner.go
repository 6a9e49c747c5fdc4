package input

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// A layout says how the numbers of a text are arranged.
type layout int

const (
	single  layout = iota // one number on one line
	wrapped               // one number; line breaks and spaces mean nothing
	lines                 // one number a line
	list                  // numbers between commas, semicolons, spaces or line breaks
)

const (
	endOfText     rune = -1
	invalidByte   rune = -2
	byteOrderMark rune = '\uFEFF'
)

// A scanner walks over the characters of a text, passing over those that its
// layout ignores. A copy of it is a way to look ahead.
type scanner struct {
	*text
	layout layout
	char   rune // the current character
	at     int  // its offset
	next   int  // the offset after it
	start  int  // the offset of the latest number
}

func newScanner(t text, l layout) *scanner {
	s := &scanner{text: &t, layout: l}
	s.advance()
	return s
}

func (s *scanner) advance() {
	for {
		s.at = s.next
		if s.at == len(s.data) {
			s.char = endOfText
			return
		}
		char, size := utf8.DecodeRune(s.data[s.at:])
		if char == utf8.RuneError && size == 1 {
			char = invalidByte
		}
		s.char, s.next = char, s.at+size
		if char == '\\' && s.joinLines() {
			continue
		}
		if s.layout != wrapped || !isBlank(char) && !isLineBreak(char) {
			return
		}
	}
}

// joinLines passes over the line break after a backslash, as bc writes them,
// provided that the next line goes on with the number.
func (s *scanner) joinLines() bool {
	rest := s.data[s.next:]
	skip := func(c byte) bool {
		found := len(rest) > 0 && rest[0] == c
		if found {
			rest = rest[1:]
		}
		return found
	}
	for skip(' ') || skip('\t') {
	}
	carriageReturn, lineFeed := skip('\r'), skip('\n')
	for skip(' ') || skip('\t') {
	}
	if !carriageReturn && !lineFeed || len(rest) == 0 || isLineBreak(rune(rest[0])) {
		return false
	}
	s.next = len(s.data) - len(rest)
	return true
}

// peek returns the character after the current one.
func (s *scanner) peek() rune {
	ahead := *s
	ahead.advance()
	return ahead.char
}

func (s *scanner) skipBlanks() {
	for isBlank(s.char) {
		s.advance()
	}
}

// skipSpace passes over blanks and line breaks.
func (s *scanner) skipSpace() {
	for isBlank(s.char) || isLineBreak(s.char) {
		s.advance()
	}
}

// unexpected returns the error for the current character.
func (s *scanner) unexpected() error {
	var cause string
	switch c := s.char; {
	case c == endOfText || isLineBreak(c):
		cause = "a digit is missing"
	case c == invalidByte:
		cause = fmt.Sprintf("byte 0x%02X is not UTF-8: save the text as UTF-8", s.data[s.at])
	case c == utf8.RuneError:
		cause = "a damaged character: the text is cut short or was converted wrongly"
	case c == byteOrderMark:
		cause = "a byte-order mark inside the text: were two files joined?"
	case c == '\\':
		cause = "a backslash must end a line, and the number must go on in the next"
	case c > unicode.MaxASCII:
		cause = fmt.Sprintf("unexpected %q (%U)", c, c)
	default:
		cause = fmt.Sprintf("unexpected %q", c)
	}
	return s.fail(s.at, cause)
}

func isLineBreak(c rune) bool { return c == '\n' || c == '\r' }

func isBlank(c rune) bool { return c == ' ' || c == '\t' || isTypographicSpace(c) }

// isTypographicSpace reports the no-break, figure, thin and narrow no-break spaces.
func isTypographicSpace(c rune) bool {
	return c == '\u00A0' || c == '\u2007' || c == '\u2009' || c == '\u202F'
}

func isSign(c rune) bool { return c == '+' || c == '-' || c == '−' }

// digitValue returns the value of a hexadecimal digit, and 16 for anything else.
func digitValue(c rune) uint8 {
	switch {
	case '0' <= c && c <= '9':
		return uint8(c - '0')
	case 'a' <= c && c <= 'f':
		return uint8(c - 'a' + 10)
	case 'A' <= c && c <= 'F':
		return uint8(c - 'A' + 10)
	}
	return 16
}

func isDecimal(c rune) bool { return digitValue(c) < 10 }
