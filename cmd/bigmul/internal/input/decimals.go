package input

import (
	"bytes"
	"fmt"
	"strings"
)

// Decimals are the digits of pi after the point, as some file has them.
type Decimals struct {
	Digits []byte // in lower case

	text  *text
	start int // the offset from which the digits are the text's only ones
}

// Pi reads digits of pi in the given base from a file, or from standard input for
// "-". White space and bc's backslashes may stand anywhere. The point may be a
// comma, or be left out, with or without the 3.
func (r *Reader) Pi(path string, base int) (*Decimals, error) {
	t, err := r.text("file", "@"+strings.TrimPrefix(path, "@"))
	if err != nil {
		return nil, err
	}
	t.base = uint8(base)
	body := t.afterHeadings()
	s := r.scan(t, body)
	s.layout = wrapped
	if err := s.first(); err != nil {
		return nil, err
	}
	if s.char == '3' { // no digit that follows the point, in base 10 or 16
		if s.advance(); s.char == '.' || s.char == ',' {
			s.advance()
		}
	}
	start := s.at
	var d digitString
	if s.run(&d, t.base); s.char != endOfText {
		cause := fmt.Sprintf("unexpected %q: after \"3.\" there may be only digits and white space", s.char)
		if isDigit(s.char, 16) {
			cause = fmt.Sprintf("unexpected %q: for hexadecimal digits, use --base 16", s.char)
		}
		return nil, s.fail(s.at, cause)
	}
	r.tellSkipped(t, body)
	return &Decimals{bytes.ToLower(d.digits), t, start}, nil
}

// Fault returns the error for the digit at index i, with its place in the file.
func (d *Decimals) Fault(i int, cause string) error {
	at := d.start
	for ; ; at++ {
		if isDigit(rune(d.text.data[at]), d.text.base) {
			if i--; i < 0 {
				return d.text.fail(at, cause)
			}
		}
	}
}
