package input

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A table is a text seen as rows of cells. Any text can be seen so: a plain list
// has one column, or one row.
type table struct {
	*text
	delimiter byte // a space stands for any run of blanks
	width     int
	body      int      // the offset of the first row of data
	headings  [][]cell // the rows above it
	sample    [][]cell // the first rows of data

	buffer *bufio.Reader // for rows with quotes
}

// A cell is a text without its quotes and outer blanks, and its offset.
type cell line

const (
	sampleLines = 200     // show the shape of a table
	maxWidth    = 1 << 14 // as in spreadsheets; a longer row is a list
)

// asTable finds the delimiter, the width and the headings of t from its first lines.
func asTable(t *text) *table {
	lines := t.firstRows()
	tab := &table{text: t, delimiter: ' '}
	if len(lines) < 2 {
		return tab
	}
	// The first column may hold names, so that no line starts as a number.
	model := slices.IndexFunc(lines, func(l line) bool { return t.startsAsNumber(l.data) })
	neighbour := model + 1
	if model < 0 || neighbour == len(lines) {
		model, neighbour = len(lines)-1, len(lines)-2
	}
	tab.delimiter = delimiterOf(lines[model].data, lines[neighbour].data)
	cells, _ := tab.split(nil, lines[model])
	tab.width = len(cells)

	for i, l := range lines {
		cells, _ := tab.split(nil, l) // a broken row is reported when it is read
		switch {
		case len(tab.sample) == 0 && !tab.startsData(l, cells, lines[min(i+1, len(lines)-1)]):
			if !rule.Match(l.data) {
				tab.headings = append(tab.headings, cells)
			}
		case len(tab.sample) == 0:
			tab.body = l.at
			fallthrough
		case !rule.Match(l.data):
			tab.sample = append(tab.sample, cells)
		}
	}
	return tab
}

// firstRows returns the sample of t. Above the first line that starts as a number,
// each line is a row, since a title may hold a lone quote.
func (t *text) firstRows() (rows []line) {
	for l := range t.linesFrom(0) {
		if t.startsAsNumber(l.data) {
			for row := range t.rowsFrom(l.at) {
				if rows = append(rows, row); len(rows) == sampleLines {
					break
				}
			}
			break
		}
		if rows = append(rows, l); len(rows) == sampleLines {
			break
		}
	}
	return rows
}

// startsData reports whether a line is the first row of data. One that starts with a
// word is, if it is a full row with a number, and either follows a header or has
// another such row after it. Alone it is a header, as in "name,2024".
func (t *table) startsData(l line, cells []cell, next line) bool {
	switch {
	case rule.Match(l.data):
		return false
	case !t.isHeading(l.data):
		return t.hasNumber(cells) || t.width == 1
	case len(cells) != t.width || !t.hasNumber(cells):
		return false
	}
	following, _ := t.split(nil, next)
	return filled(t.header()) > 1 || t.isHeading(next.data) && t.hasNumber(following)
}

func (t *table) hasNumber(row []cell) bool {
	return slices.ContainsFunc(row, func(c cell) bool { return t.startsAsNumber(c.data) })
}

// isTable reports whether the text has several rows and several columns.
func (t *table) isTable() bool {
	return t.width > 1 && len(t.sample) > 0 && (len(t.sample) > 1 || t.header() != nil)
}

// header returns the last heading if it has a cell for each column, and otherwise nil.
func (t *table) header() []cell {
	if len(t.headings) == 0 || !t.fits(t.headings[len(t.headings)-1]) {
		return nil
	}
	return t.headings[len(t.headings)-1]
}

// fits reports whether a row is as wide as the table, or as its first row without
// the empty cells at the ends of both.
func (t *table) fits(row []cell) bool {
	return len(row) == t.width || len(t.sample) > 0 && filled(row) == filled(t.sample[0])
}

// filled returns the length of a row without the empty cells at its end.
func filled(row []cell) int {
	for len(row) > 0 && len(row[len(row)-1].data) == 0 {
		row = row[:len(row)-1]
	}
	return len(row)
}

// isRegular reports whether the data starts with rows of several numbers each, and
// equally many.
func (t *table) isRegular() bool {
	for _, row := range t.sample {
		row = row[:filled(row)]
		if len(row) < 2 || !t.fits(row) || slices.ContainsFunc(row, func(c cell) bool { return !t.startsAsNumber(c.data) }) {
			return false
		}
	}
	return len(t.sample) > 1
}

// countsRows reports whether the first column of a regular table rises by one.
func (t *table) countsRows() bool {
	first, _ := strconv.Atoi(string(t.sample[0][0].data))
	for i, row := range t.sample {
		if string(row[0].data) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// describe names the columns, for an error.
func (t *table) describe() string {
	var names []string
	for _, c := range t.header() {
		names = append(names, string(c.data))
	}
	if names == nil {
		return fmt.Sprintf("%d columns and no header", t.width)
	}
	return fmt.Sprintf("the %d columns %s", len(names), Quote(strings.Join(names, ", "), 60))
}

// find returns the index of a column, given its number from 1 or its name.
func (t *table) find(column string) (int, error) {
	column = strings.TrimSpace(column)
	if number, err := strconv.Atoi(column); err == nil && 1 <= number && number <= t.width {
		return number - 1, nil
	}
	named := func(c cell) bool { return len(c.data) > 0 && strings.EqualFold(string(c.data), column) }
	for _, row := range slices.Backward(t.headings) {
		if i := slices.IndexFunc(row, named); i >= 0 && t.fits(row) {
			if slices.ContainsFunc(row[i+1:], named) {
				return 0, t.failWhole(fmt.Sprintf("two columns are named %s: give --column a number", Quote(column, 32)))
			}
			return i, nil
		}
	}
	return 0, t.failWhole(fmt.Sprintf("there is no --column %s: the table has %s", Quote(column, 32), t.describe()))
}
