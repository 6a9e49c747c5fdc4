package input

import (
	"bytes"
	"iter"
	"regexp"
	"slices"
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
	// A comment after a number must start with a letter: 7 // 2 is a division. In typed
	// text so is 100! // factorial(98), and only # starts a comment.
	commentInFile = regexp.MustCompile("^[ \t]*(#|//|```|~~~)|[ \t](#|//) *\\pL")
	commentTyped  = regexp.MustCompile("^[ \t]*(#|```|~~~)|[ \t]# *\\pL")

	// spreadsheetError matches what a spreadsheet shows in place of a value.
	spreadsheetError = regexp.MustCompile(`^\s*#(N/A|NV|[A-Z/0]+[!?])($|[,;\s])`)
)

// commentAt returns the offset at which a comment or Markdown's fence starts in a
// line, or else the length of the line.
func (t *text) commentAt(line []byte) int {
	if !mayHoldComment(line) {
		return len(line)
	}
	comment := commentInFile
	if t.typed {
		comment = commentTyped
	}
	found := comment.FindIndex(line)
	if found == nil || spreadsheetError.Match(line[found[0]:]) || bytes.Count(line[:found[0]], []byte(`"`))%2 == 1 {
		return len(line)
	}
	return found[0]
}

func mayHoldComment(data []byte) bool {
	const short = 32 // Up to here, one slow search costs less than four fast ones.
	if len(data) < short {
		return slices.ContainsFunc(data, func(c byte) bool { return c == '#' || c == '/' || c == '`' || c == '~' })
	}
	return slices.ContainsFunc([]byte("#/`~"), func(c byte) bool { return bytes.IndexByte(data, c) >= 0 })
}

// blankComments overwrites comments with spaces, so that everything else keeps its place.
func (t *text) blankComments() {
	if mayHoldComment(t.data) {
		for l := range t.linesFrom(0) {
			blank(l.data[t.commentAt(l.data):])
		}
	}
}

// withoutComments is blankComments for a text that may yet be read as a table.
func (t *text) withoutComments() *text {
	if !mayHoldComment(t.data) {
		return t
	}
	bare := *t
	bare.data = bytes.Clone(t.data)
	bare.blankComments()
	return &bare
}

func blank(data []byte) {
	for i := range data {
		data[i] = ' '
	}
}
