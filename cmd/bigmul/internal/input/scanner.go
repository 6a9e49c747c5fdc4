package input

import (
	"unicode/utf8"

	"github.com/bigmul/bigmul/internal/arith/radix"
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
// layout ignores. To look ahead, it goes on and returns to a saved place.
type scanner struct {
	*text
	place
	tally
	layout layout

	start     int  // the offset of the latest number
	depth     int  // of brackets and exponents
	bracketed bool // inside the brackets of a formula
	grouped   bool // the latest number has commas or spaces between its digits
	spaceAt   int  // the offset of the latest space between digits

	inPolynomial bool
	variable     rune // the polynomial's, once it is known
	variables    int  // how often it has been seen

	reader *Reader
}

// A place is a position in a text.
type place struct {
	char rune // the current character
	at   int  // its offset
	next int  // the offset after it
}

// A tally is what a scanner has come across. A text may be read in several ways, so
// the Reader takes over only the tally of the reading that it accepts.
type tally struct {
	bytes      int64 // of the integers that are already computed
	numbers    int64 // the large numbers, and all parts of formulas
	doubts     int   // numbers that may have been rounded
	firstDoubt int   // the offset of the first of those
}

// scan returns a scanner for one number at the given offset.
func (r *Reader) scan(t *text, at int) *scanner {
	s := &scanner{text: t, reader: r}
	s.moveTo(at)
	return s
}

// keep counts the memory of more Numbers. Now and then it asks if there is room, and
// reports how far the reading has come.
func (s *scanner) keep(numbers int64) error {
	const between = 1 << 16
	s.numbers += numbers
	if s.numbers%between >= numbers {
		return nil
	}
	if s.reader.Progress != nil && s.whole == nil {
		s.reader.Progress(float64(s.at) / float64(len(s.data)))
	}
	return s.reader.admit(Load{Bytes: s.bytes, Numbers: s.numbers})
}

// makeRoom asks if there is room for arithmetic that the text needs at an offset.
func (s *scanner) makeRoom(at int, more Load) error {
	const unguardedBits = 1 << 26 // These take a second and 100 MB at most.
	if s.reader.Admit == nil && more.Bits > unguardedBits {
		return s.fail(at, "these numbers are too large to work out here")
	}
	more.Bytes, more.Numbers = more.Bytes+s.bytes, more.Numbers+s.numbers
	return s.reader.admit(more)
}

// doubt notes that the number at an offset may have been rounded.
func (s *scanner) doubt(at int) {
	s.doubts++
	if s.doubts == 1 {
		s.firstDoubt = s.origin + at
	}
}

func (s *scanner) moveTo(at int) {
	s.next = at
	s.advance()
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

// joinLines passes over the line break after a backslash, which is how bc wraps a long
// number. It fails, and stays, unless the next line has text.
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
	here := s.place
	s.advance()
	next := s.char
	s.place = here
	return next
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

// skipGap passes over the white space beside an operator. That includes line breaks
// only in a polynomial, since elsewhere they separate numbers.
func (s *scanner) skipGap() {
	if s.inPolynomial {
		s.skipSpace()
	} else {
		s.skipBlanks()
	}
}

func isLineBreak(c rune) bool { return c == '\n' || c == '\r' }

func isBlank(c rune) bool { return c == ' ' || c == '\t' || isTypographicSpace(c) }

// isTypographicSpace reports the no-break, figure, thin and narrow no-break spaces.
func isTypographicSpace(c rune) bool {
	return c == '\u00A0' || c == '\u2007' || c == '\u2009' || c == '\u202F'
}

func isSign(c rune) bool { return c == '+' || c == '-' || c == '−' }

// digitValue returns the value of a digit of the base.
func digitValue(c byte, base uint8) int {
	value, _ := radix.DigitValue(c, int(base))
	return value
}

func isDigit(c rune, base uint8) bool {
	return 0 <= c && c < utf8.RuneSelf && digitValue(byte(c), base) < int(base)
}

func isDecimal(c rune) bool { return '0' <= c && c <= '9' }
