package table

import (
	"bytes"
	"regexp"
	"slices"
)

// dialects are the ways to divide a line into cells, the most likely first.
var dialects = []Table{{Delimiter: '\t'}, {Delimiter: ';'}, {Delimiter: '|', framed: true}, {Delimiter: '|'}, {Delimiter: ','}, {Delimiter: ' '}, {}}

// Find returns the table in data, or nil if data is a plain list. The wanted
// columns, each a name or a number, help to find the header.
func Find(data []byte, syntax Syntax, wanted ...string) (best *Table) {
	for _, t := range dialects {
		if t.Delimiter != 0 && bytes.IndexByte(data, t.Delimiter) < 0 {
			continue
		}
		t.data, t.syntax, t.wanted = data, syntax, wanted
		t.layOut()
		if t.isPlausible() && (best == nil || slices.Compare(t.evidence(), best.evidence()) > 0) {
			best = &t
		}
	}
	return best
}

var (
	// spaced matches a row whose only delimiters are spaces, or stand in quotes or numbers.
	spaced = regexp.MustCompile(`^([^\t;|,]|"[^"]*"|\b\d{1,3}(,\d{3})+\b)*$`)
	// oneCell matches a row that no delimiter divides.
	oneCell = regexp.MustCompile(`^\s*("|[^\t;|, ]+\s*$)`)
	// numeral matches a cell that holds digits and nothing else but their punctuation.
	numeral = regexp.MustCompile(`^[-+]?[\d.,]*\d$`)
)

// head returns enough of a text to judge it by. It may be a huge number.
func head(text []byte) []byte { return text[:min(len(text), 1<<10)] }

func isNumeral(cell []byte) bool { return numeral.Match(head(cell)) }

// isPlausible reports whether t's dialect makes a table of the text at all.
func (t *Table) isPlausible() bool {
	rows := t.Sample
	if len(rows) == 0 || len(rows) == 1 && t.Header.Cells == nil {
		return false
	}
	first := head(t.bare(rows[0]).Text)
	unframed := func(r Record) bool { return len(r.Cells) > 1 && bytes.TrimSpace(r.Text)[0] != '|' }
	switch {
	case t.Delimiter == 0:
		return t.named || oneCell.Match(first)
	case rows[0].Fault == tooWide:
		return len(rows) > 1 && rows[1].Fault == tooWide // One long line is a list.
	case t.Delimiter == ' ' && !spaced.Match(first), t.framed && (unframed(t.Header) || slices.ContainsFunc(rows, unframed)):
		return false
	}
	return t.Width > 1 && (len(t.bare(rows[0]).Cells) > 1 || slices.ContainsFunc(rows, t.Fits))
}

// evidence returns what speaks for t's dialect, the weightiest first: a wanted name in
// the header, rows of numerals, rows under a header, and rows of one width.
func (t *Table) evidence() []int {
	const byName, byNumbers, byHeader, byWidth = 0, 1, 2, 3
	e := make([]int, 4)
	if t.named {
		e[byName] = 1
	}
	if t.Width < 2 {
		return e // Any text is one column.
	}
	for _, row := range t.Sample {
		if t.Header.Cells != nil && t.Fits(row) && t.HasValue(row) {
			e[byHeader]++
			if t.allWanted(row, isNumeral) {
				e[byHeader]++
			}
		}
	}
	if len(t.Sample) > 1 && t.Fits(t.Sample[0]) && t.Fits(t.Sample[1]) {
		e[byWidth] = 1
		hasOther := slices.ContainsFunc(t.Sample[0].Cells, func(c Cell) bool { return !isNumeral(c.Text) })
		if t.NumbersAlone && !hasOther && t.Delimiter != ',' {
			e[byNumbers] = 1 // Any commas are inside the numbers, as in "1 1,234".
		}
	}
	return e
}
