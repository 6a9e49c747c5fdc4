package table

import (
	"bytes"
	"regexp"
	"slices"
)

// An evidence says how well a delimiter explains the start of a text.
type evidence int

const (
	noTable      evidence = iota
	raggedRows            // there are cells, but their counts differ
	evenRows              // the first two rows are equally wide
	evenHeader            // a header is as wide as a row
	evenNumbers           // even rows hold only numbers, so any commas are inside those
	namedAlone            // a whole line is a wanted name, so there is one column
	namedInCells          // a cell of the header is a wanted name
)

// dialects are tried in turn, and on a tie the earlier wins.
var dialects = []Table{{Delimiter: '\t'}, {Delimiter: ';'}, {Delimiter: '|', framed: true}, {Delimiter: '|'}, {Delimiter: ','}, {Delimiter: ' '}, {}}

// undivided matches text whose only delimiters are spaces, or stand in quotes or numbers.
var undivided = regexp.MustCompile(`^([^\t;|,]|"[^"]*"|\b\d{1,3}(,\d{3})+\b)*$`)

func isUndivided(text []byte) bool {
	const enough = 1 << 12 // A cell may be a huge number, which the expression would crawl through.
	return undivided.Match(text[:min(len(text), enough)])
}

// Find returns the table in data, or nil if data is a plain list. The wanted
// columns, each a name or a number, help to find the header.
func Find(data []byte, syntax Syntax, wanted ...string) *Table {
	var best *Table
	var bestEvidence evidence
	for _, t := range dialects {
		if t.Delimiter != 0 && bytes.IndexByte(data, t.Delimiter) < 0 {
			continue
		}
		t.data, t.syntax, t.wanted = data, syntax, wanted
		e := t.weigh(t.layOut())
		if e > bestEvidence || e == bestEvidence && e >= evenHeader && t.score() > best.score() {
			best, bestEvidence = &t, e
		}
	}
	return best
}

// weigh says how much speaks for t, whose header may have been found by a name.
func (t *Table) weigh(named bool) evidence {
	rows := t.Sample
	unframed := func(r Record) bool { return len(r.Cells) > 1 && bytes.TrimSpace(r.Text)[0] != '|' }
	divided := func(r Record) bool {
		return r.Filled() < 2 || slices.ContainsFunc(r.Cells, func(c Cell) bool { return bytes.ContainsAny(c.Text, "\t;|,") && !isUndivided(c.Text) })
	}
	switch {
	case len(rows) == 0:
		return noTable
	case len(rows) > 1 && rows[0].Fault == tooWide && rows[1].Fault == tooWide:
		return raggedRows
	case t.Delimiter == 0 && named:
		return namedAlone
	case t.Delimiter == 0 && t.score() > 0 && (len(rows) > 1 || t.Header.Cells != nil):
		if first := bytes.TrimSpace(t.bare(rows[0]).Text); bytes.HasPrefix(first, []byte(`"`)) || !bytes.ContainsAny(first, "\t;|, ") {
			return raggedRows // the least evidence, so that any other wins
		}
		return noTable
	case t.Width < 2,
		t.framed && (unframed(t.Header) || slices.ContainsFunc(rows, unframed)),
		t.Delimiter == ' ' && !isUndivided(t.bare(rows[0]).Text):
		return noTable
	}
	even := len(rows) > 1 && t.Fits(rows[0]) && t.Fits(rows[1]) && t.score() > 0
	switch {
	case named && t.score() > 0:
		return namedInCells
	case even && t.NumbersAlone && t.Delimiter != ',' && !slices.ContainsFunc(rows, divided):
		return evenNumbers
	case t.Header.Cells != nil && t.score() > 0:
		return evenHeader
	case even:
		return evenRows
	case len(rows) > 1 && len(rows[0].Cells) > 1, named && t.Delimiter != ' ' && !t.Header.LikeComment:
		return raggedRows
	}
	return noTable
}

// score counts the first rows that fit and hold a number, and their wanted cells that
// are one number.
func (t *Table) score() (score int) {
	for _, row := range t.Sample {
		if !t.Fits(row) || !t.HasValue(row) {
			continue
		}
		score++
		for _, column := range t.wanted {
			if cell, _ := t.cellIn(row, column); t.syntax.IsValue(cell) && isUndivided(cell) {
				score++
			}
		}
	}
	return score
}
