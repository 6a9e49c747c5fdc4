package table

import (
	"regexp"
	"slices"
	"strings"
)

// layOut finds the first row, then the header above it, and from those the width.
func (t *Table) layOut() {
	all := t.firstRecords()
	lines := slices.DeleteFunc(slices.Clone(all), func(r Record) bool { return r.LikeComment })
	if len(lines) > 0 && t.firstRow(lines) == len(lines) {
		lines = all // Every row may start like a comment, as colours such as #ff0000 do.
	}
	first := t.firstRow(lines)
	titles, rows := lines[:first], lines[first:]
	if len(rows) > 0 {
		// What looks like a comment at the end of the row is none if the line above is as wide.
		t.model = rows[0]
		if first == 0 || t.Delimiter == ' ' || len(titles[first-1].Cells) != len(t.model.Cells) {
			t.model = t.bare(t.model)
		}
		t.NumbersAlone = !slices.ContainsFunc(rows, func(r Record) bool { return t.hasText(t.bare(r)) })
	}
	t.Width = len(t.model.Cells)
	t.headerByName(all)
	if t.Header.Cells == nil && first > 0 {
		t.headerByPlace(titles)
	}
	if t.Header.Cells != nil {
		t.Body = t.Header.end()
		if header := t.fitted(t.Header); t.Body <= t.model.At && t.Fits(header) {
			t.Header = header
		} else { // The first row is faulty, or it was the header that passed for one.
			t.model, t.Width = t.Header, len(t.Header.Cells)
		}
	}
	for _, r := range all {
		if r.At >= t.Body && !t.isComment(r) {
			t.Sample = append(t.Sample, t.fitted(r))
		}
	}
}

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

// firstRow returns the index of the first record that is surely data, or len(lines).
// One that starts with a word and holds a number may be a header, like "name,2024",
// unless the next is of the same kind.
func (t *Table) firstRow(lines []Record) int {
	for i, r := range lines {
		next := lines[min(i+1, len(lines)-1)]
		asWide := len(next.Cells) == len(r.Cells) || t.bare(next).Filled() == t.bare(r).Filled()
		sameKind := asWide && t.HasValue(next) && !t.syntax.IsValue(next.Text)
		if t.syntax.IsValue(r.Text) || r.Fault == tooWide || t.HasValue(r) && (sameKind || !t.syntax.IsName(r.Text)) {
			return i
		}
	}
	return len(lines)
}

// headerByName takes for the header the first record that has a wanted name. If that
// one could be a title or a comment, a later one with the name replaces it. A name
// such as 2024 serves too, but many a row has one, so it is no evidence for the dialect.
func (t *Table) headerByName(records []Record) {
	names := slices.DeleteFunc(slices.Clone(t.wanted), func(wanted string) bool { return t.Columns(wanted) != nil })
	byWord := strings.Trim(strings.Join(names, ""), " 0123456789") != ""
	for _, r := range records {
		if t.Fits(r) && !t.hasText(r) {
			break // Numbers alone are data, so no header comes later.
		}
		if t.Delimiter == ' ' && len(r.Cells) > 1 && string(r.Cells[0].Text) == "#" && !t.Fits(r) {
			r.Cells = r.Cells[1:] // The mark is no cell of NumPy's header "# n value".
		}
		doubtful := t.Header.LikeComment || t.Header.Filled() < 2 || !t.Fits(t.Header)
		hasName := slices.ContainsFunc(names, func(name string) bool { return t.cellsNamed(r, name) != nil })
		if hasName && (byWord || t.syntax.IsName(r.Text)) && (t.Header.Cells == nil || doubtful && t.Fits(r) && !t.HasValue(r)) {
			t.Header, t.named = r, byWord
		}
	}
}

// headerByPlace takes the last of the titles for the header, or one above that if the
// lines between them look like rows.
func (t *Table) headerByPlace(titles []Record) {
	likeHeader := func(r Record) bool { return t.Fits(r) && r.Filled() > 1 }
	likeRow := func(r Record) bool {
		if t.Fits(r) {
			return t.HasValue(r) || !t.HasNames(r)
		}
		return t.HasValue(r) && t.Delimiter != ' ' // Between spaces it is a title, like "Top 10 primes".
	}
	i := len(titles) - 1
	for i > 0 && likeRow(titles[i]) && likeHeader(titles[i-1]) {
		i--
	}
	last := titles[i]
	t.Body = last.end()
	// If a column is wanted, rows of another width than their header must be refused.
	if t.Fits(t.fitted(last)) || t.wanted != nil && t.Delimiter != ' ' && last.Filled() > 1 {
		t.Header = last
	}
	for _, r := range titles[:i] {
		if likeHeader(r) && r.Filled() >= t.Header.Filled() {
			t.Rival = r
		}
	}
}

// labelled matches a number after a word, as in "about 12".
var labelled = regexp.MustCompile(`\s\d+$`)

// HasNames reports whether r has a name in each of the wanted columns that it reaches.
func (t *Table) HasNames(r Record) bool {
	return t.allWanted(r, func(cell []byte) bool { return t.syntax.IsName(cell) && !labelled.Match(cell) })
}

// allWanted reports whether the wanted columns exist, and r's cells in them pass a test.
func (t *Table) allWanted(r Record, test func(cell []byte) bool) bool {
	return !slices.ContainsFunc(t.wanted, func(column string) bool {
		found := t.Columns(column)
		return found == nil || found[0] < len(r.Cells) && !test(r.Cells[found[0]].Text)
	})
}
