package bigmul

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// Scan implements [fmt.Scanner], with the verbs b, o, d, x and X, and s and v for
// the rules of [Int.SetString] with base 0.
func (z *Int) Scan(s fmt.ScanState, ch rune) error { return z.scan(mul.Serial, s, ch) }

// shortToken is the length up to which a token stays on the stack.
const shortToken = 1024

// scan reads the token and parses it itself, even if it is short. A token's length is unknown
// until it has been read, and math/big would then have to read it again. Only a faulty token is
// replayed to math/big, so that the error is the same as math/big's.
func (z *Int) scan(e *mul.Engine, s fmt.ScanState, verb rune) error {
	base, ok := baseOfVerb(verb)
	if !ok {
		return z.Big().Scan(s, verb)
	}
	s.SkipSpace()
	var room [shortToken]byte
	token, last := readToken(room[:0], s, base)
	if !last.isFault() {
		if number, err := readLiteral(token, base); err == nil {
			z.setScanned(e, number)
			return nil
		}
	}
	return z.Big().Scan(&replay{s, strings.NewReader(shortenFaulty(token, last)), last}, verb)
}

// setScanned sets z to number, whose digits may lie on the caller's stack. A long number needs
// threads, so it is copied to the heap first.
func (z *Int) setScanned(e *mul.Engine, number literal) {
	if !number.setShort(e, z.Big()) {
		literal{number.negative, number.base, append([]byte(nil), number.digits...)}.set(e, z.Big())
	}
}

func baseOfVerb(verb rune) (base int, ok bool) {
	switch verb {
	case 'b':
		return 2, true
	case 'o':
		return 8, true
	case 'd':
		return 10, true
	case 'x', 'X':
		return 16, true
	}
	return 0, verb == 's' || verb == 'v'
}

// A reading is the result of one ReadRune.
type reading struct {
	r    rune
	size int
	err  error
}

func (r reading) isByte() bool  { return r.err == nil && r.size == 1 }
func (r reading) isFault() bool { return !r.isByte() && r.err != io.EOF }

// readToken appends to token what math/big would take from s for a number, and
// returns the reading that ended it.
func readToken(token []byte, s fmt.ScanState, base int) (_ []byte, next reading) {
	accept := func() {
		token = append(token, byte(next.r))
		next.r, next.size, next.err = s.ReadRune()
	}
	next.r, next.size, next.err = s.ReadRune()
	if next.isByte() && isSign(byte(next.r)) {
		accept()
	}
	underscores := base == 0
	if base == 0 {
		base = 10
		if next.isByte() && next.r == '0' {
			accept()
			var isPrefix bool
			if base, isPrefix = baseAfterZero(byte(next.r)); isPrefix && next.isByte() {
				accept()
			}
		}
	}
	for next.isByte() {
		if _, ok := radix.DigitValue(byte(next.r), base); !ok && !(underscores && next.r == '_') {
			s.UnreadRune()
			break
		}
		accept()
	}
	return token, next
}

// shortenFaulty returns a text that math/big rejects in linear time, and for the
// same reason as token followed by last.
func shortenFaulty(token []byte, last reading) string {
	const head = len("-0x")
	switch {
	case len(token) <= shortToken || len(bytes.Trim(token[head:], "_")) == 0:
		return string(token)
	case last.isFault():
		return "1"
	}
	return "1_"
}

// A replay gives math/big a text and a last reading, to get its error for them.
type replay struct {
	fmt.ScanState
	text *strings.Reader
	last reading
}

func (r *replay) SkipSpace() {}

func (r *replay) ReadRune() (rune, int, error) {
	if ch, size, err := r.text.ReadRune(); err == nil {
		return ch, size, nil
	}
	return r.last.r, r.last.size, r.last.err
}

// UnreadRune does nothing after the last reading, which comes again anyway.
func (r *replay) UnreadRune() error {
	_ = r.text.UnreadRune()
	return nil
}
