package input

import (
	"bytes"
	"iter"
	"regexp"
)

// A line is one line of a text, without its line break.
type line struct {
	at   int // its offset
	data []byte
}

// linesFrom yields the lines, from an offset on, that hold more than white space.
func (t *text) linesFrom(at int) iter.Seq[line] {
	return func(yield func(line) bool) {
		for at < len(t.data) {
			end := t.lineEnd(at)
			if l := (line{at, t.data[at:end]}); len(bytes.TrimSpace(l.data)) > 0 && !yield(l) {
				return
			}
			at = end + 1
		}
	}
}

// lineEnd returns the offset of the next line break, or of the end of the text.
func (t *text) lineEnd(at int) int {
	for at < len(t.data) && t.data[at] != '\n' && t.data[at] != '\r' {
		at++
	}
	return at
}

var (
	commentLine = regexp.MustCompile("^\\s*(#|//|```|~~~)")

	// A comment after a number must start with a letter: 7 // 2 is a division.
	trailingComment = regexp.MustCompile(`[ \t](#|//) *\pL`)

	// What a spreadsheet shows in place of a value is no comment.
	spreadsheetError = regexp.MustCompile(`^\s*#(N/A|NV|[A-Z/0]+[!?])\s*($|[,;\t])`)
)

// blankComments overwrites comments and Markdown's fences with spaces, so that
// everything else keeps its place.
func (t *text) blankComments() {
	if !mayHoldComment(t.data) {
		return
	}
	for l := range t.linesFrom(0) {
		if !mayHoldComment(l.data) || spreadsheetError.Match(l.data) {
			continue
		}
		comment := l.data
		if !commentLine.Match(l.data) {
			found := trailingComment.FindIndex(l.data)
			if found == nil || bytes.Count(l.data[:found[0]], []byte(`"`))%2 == 1 {
				continue
			}
			comment = l.data[found[0]:]
		}
		for i := range comment {
			comment[i] = ' '
		}
	}
}

func mayHoldComment(data []byte) bool {
	for _, c := range []byte("#/`~") {
		if bytes.IndexByte(data, c) >= 0 {
			return true
		}
	}
	return false
}
