package numeral

import (
	"fmt"
	"io"
	"unsafe"

	"github.com/bigmul/bigmul/internal/arith/radix"
)

// end stands for the next byte where there is none.
const end = -1

// A source is a string or a stream, read with one byte of lookahead.
type source struct {
	next   int
	text   string        // what follows next, if there is no stream
	stream fmt.ScanState // may be nil
	fault  error         // what ended the stream, unless it was io.EOF
}

func (s *source) advance() {
	switch {
	case s.text != "":
		s.next, s.text = int(s.text[0]), s.text[1:]
	case s.stream == nil:
		s.next = end
	default:
		s.take(s.stream.ReadRune())
	}
}

// take makes a rune of the stream the next byte. An error ends the stream, and so does
// a rune of several bytes.
func (s *source) take(r rune, size int, err error) {
	switch s.next = end; {
	case err == nil && size == 1:
		s.next = int(byte(r))
	case err == nil:
		s.fault = runeError(r)
	case err != io.EOF:
		s.fault = err
	}
}

// endError returns the reason why there is no next byte.
func (s *source) endError() error {
	if s.fault != nil {
		return s.fault
	}
	return io.EOF
}

// appendDigits takes as many digits of the base as come next.
func (s *source) appendDigits(digits []byte, base int) []byte {
	if s.next == end || !isDigit(byte(s.next), base) {
		return digits
	}
	digits = append(digits, byte(s.next))
	if s.stream == nil {
		n := radix.CountDigits(unsafe.Slice(unsafe.StringData(s.text), len(s.text)), base)
		digits, s.text = append(digits, s.text[:n]...), s.text[n:]
		s.advance()
		return digits
	}
	for stream := s.stream; ; {
		r, size, err := stream.ReadRune()
		if size != 1 || err != nil || !isDigit(byte(r), base) {
			s.take(r, size, err)
			return digits
		}
		digits = append(digits, byte(r))
	}
}

func isDigit(c byte, base int) bool {
	_, ok := radix.DigitValue(c, base)
	return ok
}

// A digitRun reads digits and the underscores between them. A misplaced underscore
// does not end the run, since any later fault takes precedence.
type digitRun struct {
	underscores bool // whether they belong to the run at all
	afterDigit  bool // whether the run follows a digit or a prefix
	misplaced   bool
}

// read appends the digits of the run to digits.
func (r *digitRun) read(s *source, digits []byte, base int) []byte {
	start := len(digits)
	digits = s.appendDigits(digits, base)
	if r.underscores && s.next == '_' && len(digits) == start && !r.afterDigit {
		r.misplaced = true
	}
	for r.underscores && s.next == '_' {
		s.advance()
		start = len(digits)
		if digits = s.appendDigits(digits, base); len(digits) == start {
			r.misplaced = true
		}
	}
	return digits
}
