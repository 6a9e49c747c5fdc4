package input

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// An Error says which input cannot be read, where in it, and why, on one short line.
type Error struct {
	Source       string // the operand or the file
	Typed        bool   // the fault is in the command line, not in a file
	Line, Column int    // from 1, in characters; 0 when the fault has no place
	Cause        string
	IsWrapped    bool // the text would be one number without its spaces and line breaks
	IsList       bool // the text is not one number, but would do as a list
	TooLarge     bool // the text is a number, but too large a count

	reached int // how far into the text the reading came
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("%s: %s", e.Source, e.Cause)
	case e.Typed && e.Line == 1:
		return fmt.Sprintf("%s, column %d: %s", e.Source, e.Column, e.Cause)
	}
	return fmt.Sprintf("%s, line %d, column %d: %s", e.Source, e.Line, e.Column, e.Cause)
}

// A text is UTF-8 input with the name that errors call it by.
type text struct {
	name    string
	typed   bool
	isCount bool // it is decimal whatever the flags say
	base    uint8
	data    []byte

	// A table's cell is a text of its own, at the offset origin of the whole.
	whole  *text
	origin int
}

func typedText(kind, typed string, base uint8) *text {
	return &text{base: base, name: kind + " " + Quote(typed, 32), typed: true, data: []byte(typed)}
}

// fail returns the error for a fault at a byte offset.
func (t *text) fail(offset int, cause string) *Error {
	if t.whole != nil {
		return t.whole.fail(min(t.origin+offset, len(t.whole.data)), cause)
	}
	line, lineStart := 1, 0
	for i, c := range t.data[:offset] {
		if c == '\n' || c == '\r' && (i+1 == len(t.data) || t.data[i+1] != '\n') {
			line, lineStart = line+1, i+1
		}
	}
	return &Error{Source: t.name, Typed: t.typed, Line: line, Column: 1 + utf8.RuneCount(t.data[lineStart:offset]), Cause: cause, reached: offset}
}

// failWhole returns the error for a fault that has no one place.
func (t *text) failWhole(cause string) *Error {
	return &Error{Source: t.name, Typed: t.typed, Cause: cause, reached: len(t.data) + 1}
}

// isSyntax reports whether err is a fault in the text, so that another reading of
// it may succeed.
func isSyntax(err error) bool {
	_, ok := errors.AsType[*Error](err)
	return ok
}

// furthest takes the faults of two readings of one text, and returns the one that lies
// further in, since that reading is more likely meant. The first wins a tie, and may be nil.
func furthest(first, second error) error {
	a, _ := errors.AsType[*Error](first)
	b, _ := errors.AsType[*Error](second)
	if a == nil || b.reached > a.reached {
		return second
	}
	return first
}

// ambiguous is fail for a text that could be several numbers, or one that is wrapped.
func (t *text) ambiguous(offset int, cause string) *Error {
	fault := t.fail(offset, cause)
	fault.IsWrapped = true
	return fault
}

// Quote escapes s, and keeps only its ends if it is longer than limit bytes.
func Quote(s string, limit int) string {
	if len(s) > limit {
		head, tail := limit/2, len(s)-limit/2
		for i := 1; i < utf8.UTFMax; i++ {
			if !utf8.RuneStart(s[head]) {
				head--
			}
			if !utf8.RuneStart(s[tail]) {
				tail++
			}
		}
		s = s[:head] + "..." + s[tail:]
	}
	return strconv.Quote(s)
}
