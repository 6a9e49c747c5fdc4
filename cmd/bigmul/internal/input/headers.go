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
	missingValue = regexp.MustCompile(`(?i)^(n/?a|nan|null|nil|none|inf|infinity|true|false)["']?[ \t]*($|[,;\r\n\])])`)

	// rule matches the line under a heading, and a spreadsheet's empty row.
	rule = regexp.MustCompile(`^([-=_*|:+ \t]{3,}|[,; \t"]+)$`)

	// labelled matches a number with a word before it.
	labelled = regexp.MustCompile(`[\s.:=][-+]?\d+"?\s*$`)

	// aside matches a line of words in brackets, such as "(the 10th is 29)".
	aside = regexp.MustCompile(`^\s*[(\[]\pL{2,} [^()\[\]]*[)\]]\s*$`)

	blankLine = regexp.MustCompile(`\n[ \t\r]*\n|\r[ \t]*\r`)
)

// isValue reports whether a line or a cell starts as a number, or stands for a missing one.
func (t *text) isValue(data []byte) bool {
	return t.startsAsNumber(data) || isMissingValue(bytes.TrimLeft(data, " \t\"'"))
}

func isMissingValue(data []byte) bool {
	const longest = 16
	data = data[:min(len(data), longest)]
	return missingValue.Match(data) || spreadsheetError.Match(data)
}

// isHeading reports whether a line starts with a word. Any other line is data, and
// is refused if it is no number.
func (t *text) isHeading(data []byte) bool {
	word := bytes.TrimLeft(data, " \t\"'“*_|,;")
	first, size := utf8.DecodeRune(word)
	legacyLetter := first == utf8.RuneError && size == 1 && word[0] >= 0xC0 // as in Latin-1
	return (unicode.IsLetter(first) || legacyLetter || aside.Match(word)) && !t.startsAsNumber(word) && !missingValue.Match(word)
}

// afterHeadings returns the offset of the first line that is no title or header. If all
// lines are such, it returns 0, so that the error will point at the first word.
func (t *text) afterHeadings() int {
	var last line
	count, emptyAt := 0, 0
	for l := range t.linesFrom(0) {
		switch {
		case t.commentAt(l.data) == 0:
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
	count, digits := 0, false
	for l := range t.linesFrom(0) {
		if l.at >= body {
			break
		}
		if bare := l.data[:t.commentAt(l.data)]; len(bare) > 0 && !rule.Match(bare) {
			last, count = bare, count+1
			remark := aside.Match(bare) && blankLine.Match(t.data[l.at:body]) // Its digits are clearly no data.
			digits = digits || !remark && bytes.ContainsFunc(bare, unicode.IsDigit)
		}
	}
	if count == 0 {
		return
	}
	message := fmt.Sprintf("%s: skipped the header %s", t.name, Quote(string(bytes.TrimSpace(last)), 40))
	if count > 1 {
		message += fmt.Sprintf(", the last of %d lines of text", count)
	}
	switch {
	case digits:
		r.tell(Warning, message+"; the digits in it were not read")
	case t.base == 10 && hexadecimalLine.Match(t.data[:body]):
		r.tell(Warning, message+"; if that is a number, use --input-base 16")
	default:
		r.tell(Note, message)
	}
}

var (
	closingWord = regexp.MustCompile(`(?i)^\s*(the )?(end|eof)\.?\s*$`)
	sentence    = regexp.MustCompile(`^[^\d]*\pL[ .][^\d]*$`)
)

// footerAt returns the offset of the lines of text under the data that starts at the
// offset body, or else the length of t. Right under the data, a word alone or before a
// number is a faulty item, and so no footer.
func (t *text) footerAt(body int) int {
	footer := len(t.data)
	for end := len(t.data); ; {
		above := bytes.TrimRight(t.data[:end], " \t\r\n")
		if len(above) <= body {
			return len(t.data)
		}
		end = max(bytes.LastIndexAny(above, "\r\n")+1, body)
		if !t.isHeading(above[end:]) {
			first := bytes.TrimSpace(t.data[footer:t.lineEnd(footer)])
			if blankLine.Match(t.data[len(above):footer]) || closingWord.Match(first) || sentence.Match(first) {
				return footer
			}
			return len(t.data)
		}
		footer = end
	}
}

// tellFooter tells of the text from an offset on, if there is any. It warns unless
// that only says that the data has ended.
func (r *Reader) tellFooter(t *text, at int) {
	footer := bytes.TrimSpace(t.data[at:])
	if len(footer) == 0 {
		return
	}
	severity := Warning
	if closingWord.Match(footer) {
		severity = Note
	}
	r.tell(severity, fmt.Sprintf("%s: skipped the footer %s", t.name, Quote(string(footer), 40)))
}
