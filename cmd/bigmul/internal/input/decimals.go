package input

import (
	"bytes"
	"regexp"
	"strings"
)

// Decimals are the digits of pi after the point, as some file has them.
type Decimals struct {
	Digits []byte // in lower case

	text  *text
	start int // the offset from which the digits are the text's only ones
}

// Pi reads digits of pi in the given base from a file, or from standard input for
// "-". White space, commas and bc's backslashes may stand anywhere. The point may be
// a comma, or be left out, with or without the 3. Around the digits there may be a
// title, a name such as "Pi =", a counter on each row, an ellipsis and a footer.
func (r *Reader) Pi(path string, base int) (*Decimals, error) {
	t, err := r.text("file", "@"+strings.TrimPrefix(path, "@"))
	if err != nil {
		return nil, err
	}
	t.base = uint8(base)
	first, start, err := t.firstDigits()
	if err != nil {
		return nil, err
	}
	s := r.scan(t, start)
	s.layout = wrapped
	s.moveTo(start)
	rows := digitRows{text: t}
	if s.char == '3' { // No first decimal is 3, in base 10 or 16.
		rows.three = 1
		s.advance()
		if s.char == '.' && s.peek() != '.' || s.char == ',' {
			s.advance()
		}
	}
	d := &Decimals{text: t, start: s.at}
	footer, err := rows.read(s.at)
	if err != nil {
		return nil, err
	}
	d.Digits = rows.digits
	r.tellSkipped(t, first)
	r.tellFooter(t, footer)
	return d, nil
}

var (
	// named matches a name and the first digits, as in "Pi = 3.14159" or "π ≈ 3.14159".
	named = regexp.MustCompile(`\pL.*?[\s=≈:~\[{](3\s*[.,]|31415|14159)`)

	// firstDecimals matches what is surely the first row of digits, and no title.
	// startsOver also matches a first row that is shorter.
	firstDecimals = regexp.MustCompile(`^\s*(3[.,]?\s*)?(14159|243[fF]6)|^\s*3[.,]\d{5}`)
	startsOver    = regexp.MustCompile(`^\s*3[.,]|` + firstDecimals.String())

	// prose matches a word, which a row of digits with a stray letter in it is not, or a date.
	prose = regexp.MustCompile(`(^|[^\pL\d])(\pL{3}|(?i:pi|π)($|[^\pL]))|^\s*\d{1,4}[-/]\d\d?[-/]\d{1,4}\s*$`)
)

// firstDigits returns the offset of the line on which the digits begin, and their own.
// A title may quote them, as "Pi = 3.14..." does, and then they begin again below it.
func (t *text) firstDigits() (lineAt, start int, err error) {
	const titleBytes = 200 // A name is no longer, and the rest of a line may be gigabytes.
	lineAt = -1
	for l := range t.linesFrom(0) {
		head := l.data[:min(len(l.data), titleBytes)]
		name := named.FindSubmatchIndex(head)
		isRow := t.startsAsNumber(head) && (t.digitsEnd(head) == len(head) || !prose.Match(head) || firstDecimals.Match(head))
		switch {
		case name != nil && !isRow && (!prose.Match(head[name[2]:]) || firstDecimals.Match(head[name[2]:])):
			lineAt, start = l.at, l.at+name[2]
		case isRow && (lineAt < 0 || startsOver.Match(head)):
			return l.at, l.at + len(head) - len(bytes.TrimLeft(head, " \t[{")), nil
		case isRow:
			return lineAt, start, nil
		}
	}
	if lineAt < 0 {
		return 0, 0, t.failWhole(unreadable + "no line starts with them")
	}
	return lineAt, start, nil
}

// Fault returns the error for the digit at index i, with its place in the file.
func (d *Decimals) Fault(i int, cause string) error {
	at := d.start
	for ; ; at++ {
		if isDigit(rune(d.text.data[at]), d.text.base) {
			i--
			if i < 0 {
				return d.text.fail(at, cause)
			}
		}
	}
}
