package table

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// An evidence says how well a delimiter explains the start of a text.
type evidence int

const (
	noTable      evidence = iota
	raggedRows            // there are cells, but their counts differ
	evenRows              // the first two rows are equally wide
	evenHeader            // a header is as wide as a row
	namedAlone            // a whole line is a wanted name, so there is one column
	namedInCells          // a cell of the header is a wanted name
)

// dialects are tried in turn. On a tie the earlier wins, since commas and spaces also
// stand inside numbers.
var dialects = []Table{{Delimiter: '\t'}, {Delimiter: ';'}, {Delimiter: '|', framed: true}, {Delimiter: '|'}, {Delimiter: ','}, {Delimiter: ' '}, {}}

// Find returns the table in data, or nil if data is a plain list. The wanted
// columns, each a name or a number, help to find the header.
func Find(data []byte, syntax Syntax, wanted ...string) *Table {
	var best finder
	for _, t := range dialects {
		if t.Delimiter == 0 || bytes.IndexByte(data, t.Delimiter) >= 0 {
			t.data, t.syntax = data, syntax
			if f := examine(&t, wanted); f.beats(best) {
				best = f
			}
		}
	}
	return best.Table
}

// A finder fills in a Table for one delimiter, and weighs the evidence for it.
type finder struct {
	*Table
	wanted   []string
	evidence evidence
	fitting  int // the rows of the Sample that have the table's width and a number
	clean    int // the wanted cells of those that hold a number and no other delimiter
}

// undivided matches text without delimiters, apart from spaces and commas in numbers.
var undivided = regexp.MustCompile(`^([^\t;|,]|\b\d{1,3}(,\d{3})+\b)*$`)

func (f finder) beats(other finder) bool {
	if f.Delimiter == ' ' && f.evidence >= other.evidence && other.evidence >= evenRows {
		// Any text has spaces, so they beat another delimiter only in rows like "1 1,234".
		return undivided.Match(f.Sample[0].Text) && (f.evidence > other.evidence || f.evidence == evenRows && f.NumbersAlone)
	}
	return f.evidence > other.evidence || f.evidence == other.evidence && f.evidence >= evenHeader && f.fitting+f.clean > other.fitting+other.clean
}

func examine(t *Table, wanted []string) finder {
	f := finder{Table: t, wanted: wanted}
	all := t.firstRecords()
	lines := slices.DeleteFunc(slices.Clone(all), func(r Record) bool { return r.LikeComment })
	if len(lines) > 0 && f.firstRow(lines) == len(lines) {
		lines = all // Every row starts like a comment, as colours such as #ff0000 do.
	}
	first := f.firstRow(lines)
	if first < len(lines) {
		row := lines[first]
		if t.Delimiter == ' ' || first == 0 || len(lines[first-1].Cells) != len(row.Cells) {
			row = t.bare(row)
		}
		t.Width, t.filled = len(row.Cells), row.Filled()
		t.NumbersAlone = !slices.ContainsFunc(lines[first:], func(r Record) bool { return t.hasText(t.bare(r)) })
	}
	named := f.headerByName(all)
	if !named {
		f.headerByPlace(lines[:first])
	}
	if t.Header.Cells != nil {
		t.Body = t.Header.At + len(t.Header.Text)
		if !t.Fits(t.Header) || first < len(lines) && (t.Header.At >= lines[first].At || len(t.Header.Cells) == len(lines[first].Cells)) {
			t.Width, t.filled = len(t.Header.Cells), t.Header.Filled()
		}
	}
	for _, r := range all {
		if !t.Fits(r) {
			r = t.bare(r)
		}
		if r.At >= t.Body && (!r.LikeComment || t.isRow(r)) {
			t.Sample = append(t.Sample, r)
			f.count(r)
		}
	}
	// A header such as "name,2024" has a number for a name, but so has many a row.
	f.evidence = f.weigh(named && slices.ContainsFunc(wanted, func(name string) bool { return strings.Trim(name, " 0123456789") != "" }))
	return f
}

func (f *finder) count(row Record) {
	if !f.Fits(row) || !f.HasValue(row) {
		return
	}
	f.fitting++
	for _, wanted := range f.wanted {
		if cell, _ := f.cellIn(row, wanted); f.syntax.IsValue(cell) && undivided.Match(cell[:min(len(cell), 99)]) {
			f.clean++
		}
	}
}

func (f finder) weigh(named bool) evidence {
	switch rows := f.Sample; {
	case f.Delimiter == 0 && named && len(rows) > 0:
		return namedAlone
	case f.Delimiter == 0:
		if f.fitting > 0 && (len(rows) > 1 || f.Header.Cells != nil) && !bytes.ContainsAny(bytes.TrimSpace(rows[0].Text), "\t;|, ") {
			return raggedRows // the least evidence, so that any other wins
		}
	case len(rows) > 0 && rows[0].Fault == tooWide && (len(rows) > 1 && rows[1].Fault == tooWide):
		return raggedRows
	case f.Width < 2, f.framed && slices.ContainsFunc(append([]Record{f.Header}, rows...), isUnframed):
	case named && f.fitting > 0:
		return namedInCells
	case f.Header.Cells != nil && f.fitting > 0:
		return evenHeader
	case f.fitting > 1 && f.Fits(rows[0]) && f.Fits(rows[1]):
		return evenRows
	case len(rows) > 1 && len(rows[0].Cells) > 1, named && f.Delimiter != ' ' && !f.Header.LikeComment:
		return raggedRows
	}
	return noTable
}

func isUnframed(r Record) bool { return len(r.Cells) > 1 && bytes.TrimSpace(r.Text)[0] != '|' }

// firstRecords returns the start of the text, but for rules. Long records end it early.
func (t *Table) firstRecords() (records []Record) {
	const mostRecords, mostCells, enoughRecords, enoughBytes = 200, 3 * MaxWidth, 8, 1 << 20
	count, cells := 0, 0
	for r := range t.records(0) {
		if !rule.Match(r.Text) {
			r.Cells = slices.Clone(r.Cells)
			records, cells = append(records, r), cells+len(r.Cells)+1
		}
		if !r.LikeComment {
			count++
		}
		if count == mostRecords || cells > mostCells || count >= enoughRecords && r.At > enoughBytes {
			break
		}
	}
	return records
}

// bare is uncommented, unless that leaves no number: "Apt #B,7" holds no comment.
func (t *Table) bare(r Record) Record {
	if bare := t.uncommented(r); t.HasValue(bare) {
		return bare
	}
	return r
}

// firstRow returns the index of the first record that is surely data, or len(lines).
// One that starts with a word and holds a number may be a title or a header, like
// "name,2024", unless a neighbour of the same width shows that it is not.
func (f finder) firstRow(lines []Record) int {
	for i, r := range lines {
		before, after := lines[max(i-1, 0)], lines[min(i+1, len(lines)-1)]
		underHeader := i > 0 && before.Filled() > 1 && len(before.Cells) == len(r.Cells)
		aboveNames := len(after.Cells) == len(r.Cells) && f.HasValue(after) && !f.syntax.IsValue(after.Text)
		if f.syntax.IsValue(r.Text) || r.Fault == tooWide || f.HasValue(r) && (!f.syntax.IsName(r.Text) || underHeader || aboveNames) {
			return i
		}
	}
	return len(lines)
}

// headerByName takes for the header the first record that has a wanted name. If that
// one could be a title or a comment, a later one with the name replaces it.
func (f finder) headerByName(records []Record) (found bool) {
	names := slices.DeleteFunc(slices.Clone(f.wanted), func(wanted string) bool { return f.Columns(wanted) != nil })
	for _, r := range records {
		if f.Fits(r) && !f.hasText(r) {
			break // Numbers alone are data, so no header comes later.
		}
		if f.Delimiter == ' ' && len(r.Cells) > 1 && string(r.Cells[0].Text) == "#" && !f.Fits(r) {
			r.Cells = r.Cells[1:] // The mark is no cell of NumPy's header "# n value".
		}
		doubtful := f.Header.LikeComment || f.Header.Filled() < 2 || !f.Fits(f.Header)
		if (!found || doubtful && f.Fits(r) && !f.HasValue(r)) && slices.ContainsFunc(names, func(name string) bool { return f.named(r, name) != nil }) {
			f.Header, found = r, true
		}
	}
	return found
}

// headerByPlace takes for the header the last of the titles that is as wide as a row.
// It goes further up if that one has no names in the wanted columns, and so is a faulty row.
func (f finder) headerByPlace(titles []Record) {
	if len(titles) == 0 {
		return
	}
	last := titles[len(titles)-1]
	f.Body = last.At + len(last.Text)
	for _, r := range slices.Backward(titles) {
		switch {
		case !f.Fits(r) || r.Filled() < 2 && r.At != last.At:
		case f.Header.Cells == nil && r.At != last.At && (f.Delimiter == ' ' || f.NumbersAlone), f.HasNames(f.Header, f.wanted):
			if r.Filled() >= f.Header.Filled() {
				f.Rival = r
			}
			return
		default:
			f.Header = r
		}
	}
	if f.Header.Cells == nil && f.Delimiter != ' ' && last.Filled() > 1 {
		f.Header = last // The rows are too wide or too narrow for it, which Rows reports.
	}
}

// labelled matches a number after a word, as in "about 12".
var labelled = regexp.MustCompile(`\s\d+$`)

// HasNames reports whether r has a name in each of the wanted columns that exist.
func (t *Table) HasNames(r Record, wanted []string) bool {
	return r.Cells != nil && !slices.ContainsFunc(wanted, func(column string) bool {
		cell, exists := t.cellIn(r, column)
		return exists && (!t.syntax.IsName(cell) || labelled.Match(cell))
	})
}

func (t *Table) cellIn(r Record, column string) (text []byte, exists bool) {
	indices := t.Columns(column)
	if indices == nil || indices[0] >= len(r.Cells) {
		return nil, indices != nil
	}
	return r.Cells[indices[0]].Text, true
}
