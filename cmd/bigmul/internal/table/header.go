package table

import (
	"regexp"
	"slices"
	"strings"
)

// layOut finds the width, the header and the first rows, from the start of the text. It
// reports whether a wanted word named the header.
func (t *Table) layOut() (named bool) {
	all := t.firstRecords()
	lines := slices.DeleteFunc(slices.Clone(all), func(r Record) bool { return r.LikeComment })
	if len(lines) > 0 && t.firstRow(lines) == len(lines) {
		lines = all // Every row may start like a comment, as colours such as #ff0000 do.
	}
	first := t.firstRow(lines)
	titles, rows := lines[:first], lines[first:]
	t.measure(titles, rows)
	named = t.headerByName(all)
	if t.Header.Cells == nil && len(titles) > 0 {
		t.headerByPlace(titles)
	}
	if header := t.Header; header.Cells != nil {
		t.Body = header.At + len(header.Text)
		switch {
		case len(rows) == 0 || header.At >= rows[0].At: // The header passed for a row.
			t.takeWidth(header)
		case len(header.Cells) == len(rows[0].Cells):
			t.takeWidth(rows[0])
		case !t.Fits(header): // The first row is faulty.
			t.takeWidth(header)
		}
	}
	for _, r := range all {
		if !t.Fits(r) {
			r = t.bare(r)
		}
		if r.At >= t.Body && (!r.LikeComment || t.isRow(r)) {
			t.Sample = append(t.Sample, r)
		}
	}
	return named
}

// measure takes the width from the first row, without any comment at its end. But if
// the line above is as wide as the whole row, that only looks like a comment.
func (t *Table) measure(titles, rows []Record) {
	if len(rows) == 0 {
		return
	}
	if len(titles) > 0 && t.Delimiter != ' ' && len(titles[len(titles)-1].Cells) == len(rows[0].Cells) {
		t.takeWidth(rows[0])
	} else {
		t.takeWidth(t.bare(rows[0]))
	}
	t.NumbersAlone = !slices.ContainsFunc(rows, func(r Record) bool { return t.hasText(t.bare(r)) })
}

func (t *Table) takeWidth(r Record) { t.Width, t.filled = len(r.Cells), r.Filled() }

// firstRecords returns the start of the text, but for rules. Long records end it early.
func (t *Table) firstRecords() (records []Record) {
	const mostRecords, mostCells, enoughRecords, enoughBytes = 200, 2 * MaxWidth, 8, 1 << 20
	count, cells := 0, 0
	for r := range t.records(0) {
		if r.Fault != "" {
			r = t.bare(r) // A comment after a closing quote is no fault.
		}
		if !rule.Match(r.Text) {
			r.Cells = slices.Clone(r.Cells)
			records, cells = append(records, r), cells+len(r.Cells)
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
func (t *Table) firstRow(lines []Record) int {
	for i, r := range lines {
		alike := func(other Record) bool {
			return len(other.Cells) == len(r.Cells) || t.bare(other).Filled() == t.bare(r).Filled()
		}
		before, after := lines[max(i-1, 0)], lines[min(i+1, len(lines)-1)]
		underHeader := i > 0 && before.Filled() > 1 && alike(before) && (alike(after) || t.HasValue(after))
		aboveNames := alike(after) && t.HasValue(after) && !t.syntax.IsValue(after.Text)
		if t.syntax.IsValue(r.Text) || r.Fault == tooWide || t.HasValue(r) && (!t.syntax.IsName(r.Text) || underHeader || aboveNames) {
			return i
		}
	}
	return len(lines)
}

// headerByName takes for the header the first record that has a wanted name. If that
// one could be a title or a comment, a later one with the name replaces it. A name
// such as 2024 serves too, but many a row has one, so only a word is reported.
func (t *Table) headerByName(records []Record) (byWord bool) {
	names := slices.DeleteFunc(slices.Clone(t.wanted), func(wanted string) bool { return t.Columns(wanted) != nil })
	byWord = strings.Trim(strings.Join(names, ""), " 0123456789") != ""
	for _, r := range records {
		if t.Fits(r) && !t.hasText(r) {
			break // Numbers alone are data, so no header comes later.
		}
		if t.Delimiter == ' ' && len(r.Cells) > 1 && string(r.Cells[0].Text) == "#" && !t.Fits(r) {
			r.Cells = r.Cells[1:] // The mark is no cell of NumPy's header "# n value".
		}
		doubtful := t.Header.LikeComment || t.Header.Filled() < 2 || !t.Fits(t.Header)
		hasName := slices.ContainsFunc(names, func(name string) bool { return t.named(r, name) != nil })
		if hasName && (byWord || t.syntax.IsName(r.Text)) && (t.Header.Cells == nil || doubtful && t.Fits(r) && !t.HasValue(r)) {
			t.Header = r
		}
	}
	return byWord && t.Header.Cells != nil
}

// headerByPlace takes for the header the last of the titles that is as wide as a row.
// If that has no names in the wanted columns it is a faulty row, and the search goes on up.
func (t *Table) headerByPlace(titles []Record) {
	last := titles[len(titles)-1]
	t.Body = last.At + len(last.Text)
	for _, r := range slices.Backward(titles) {
		// Above a narrower line, a record is rather a title, unless that line can be a
		// row of names that lacks its number.
		aboveText := t.Header.Cells == nil && r.At != last.At && (t.Delimiter == ' ' || t.NumbersAlone || t.wanted == nil)
		switch {
		case !t.Fits(r) || r.Filled() < 2 && r.At != last.At:
		case aboveText || t.HasNames(t.Header):
			if r.Filled() >= t.Header.Filled() {
				t.Rival = r
			}
			return
		default:
			t.Header = r
		}
	}
	if t.Header.Cells == nil && t.wanted != nil && t.Delimiter != ' ' && last.Filled() > 1 {
		t.Header = last // The rows are too wide or too narrow for it, which Rows reports.
	}
}

// labelled matches a number after a word, as in "about 12".
var labelled = regexp.MustCompile(`\s\d+$`)

// HasNames reports whether r has a name in each of the wanted columns that exist.
func (t *Table) HasNames(r Record) bool {
	return r.Cells != nil && !slices.ContainsFunc(t.wanted, func(column string) bool {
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
