package input

import (
	"bytes"
	"fmt"
	"regexp"
	"unicode"
	"unicode/utf8"
)

// startsAsNumber reports whether a line or a cell begins as a number does, however
// it goes on.
func (t *text) startsAsNumber(data []byte) bool {
	data = bytes.TrimLeft(data, " \t\u00A0\"'“[({|+-−.")
	if len(data) > 0 && isDecimal(rune(data[0])) {
		return true
	}
	// In a base with letters, a whole word must be digits: "factor" is none.
	rest := bytes.TrimLeftFunc(data, func(c rune) bool { return isDigit(c, t.base) })
	next, _ := utf8.DecodeRune(rest)
	return len(rest) < len(data) && !unicode.IsLetter(next)
}

var (
	// missingValue matches what programs write in place of a number.
	missingValue = regexp.MustCompile(`(?i)^(n/?a|nan|null|nil|none|inf|infinity|true|false)["']?[ \t]*($|[,;\r\n\]])`)

	// rule matches the line under a heading, and a spreadsheet's empty row.
	rule = regexp.MustCompile(`^([-=_*|:+ \t]{3,}|[,; \t"]+)$`)

	// labelled matches a number with a word before it.
	labelled = regexp.MustCompile(`[\s.:=][-+]?\d+"?\s*$`)
)

// isHeading reports whether a line starts with a word. Any other line is data, and
// is refused if it is no number.
func (t *text) isHeading(data []byte) bool {
	word := bytes.TrimLeft(data, " \t\"'“*_|,;")
	first, size := utf8.DecodeRune(word)
	legacyLetter := first == utf8.RuneError && size == 1 && word[0] >= 0xC0 // as in Latin-1
	return (unicode.IsLetter(first) || legacyLetter) && !t.startsAsNumber(word) && !missingValue.Match(word)
}

// afterHeadings returns the offset of the first line that is no title or header.
// If there is none, it returns 0, so that reading fails at the first word.
func (t *text) afterHeadings() int {
	var last line
	count, emptyAt := 0, 0
	for l := range t.linesFrom(0) {
		switch {
		case t.isHeading(l.data):
			last, count, emptyAt = l, count+1, 0
		case count == 0:
			return 0
		case string(l.data) == `""`:
			emptyAt = l.at
		case rule.Match(l.data):
		case emptyAt > 0:
			return emptyAt // an empty cell under the last heading is a missing item
		case count > 1 && labelled.Match(last.data) && t.adjoins(last, l):
			return last.at // between a header and the data, "about 12" is a faulty item
		default:
			return l.at
		}
	}
	return 0
}

// adjoins reports whether a single line break lies between two lines.
func (t *text) adjoins(first, second line) bool {
	between := t.data[first.at+len(first.data) : second.at]
	return len(between) == 1 || string(between) == "\r\n"
}

var hexadecimalLine = regexp.MustCompile(`(?m)^[a-fA-F]{2,}\r?$`)

// tellSkipped tells of the lines before the offset body. It warns if they could be
// data after all.
func (r *Reader) tellSkipped(t *text, body int) {
	var last []byte
	count := 0
	for l := range t.linesFrom(0) {
		if l.at >= body {
			break
		}
		if !rule.Match(l.data) {
			last, count = l.data, count+1
		}
	}
	if count == 0 {
		return
	}
	message := fmt.Sprintf("%s: skipped the header %s", t.name, Quote(string(bytes.TrimSpace(last)), 40))
	if count > 1 {
		message += fmt.Sprintf(", the last of %d lines of text", count)
	}
	switch skipped := t.data[:body]; {
	case bytes.ContainsAny(skipped, "0123456789"):
		r.tell(Warning, message+"; the digits in it were not read")
	case t.base == 10 && hexadecimalLine.Match(skipped):
		r.tell(Warning, message+"; if that is a number, use --input-base 16")
	default:
		r.tell(Note, message)
	}
}
