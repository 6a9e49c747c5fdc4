// Package table finds the header and the rows of a table in a text, by one rule:
//
//	Once the header is known, every later record with as many cells is a row,
//	whatever it starts with or holds.
//
// So only other lines can be comments, unless a table is numbers alone, without a
// header, as an OEIS b-file is. record.go cuts the text into cells, header.go finds
// the header for one delimiter, and find.go chooses the delimiter.
package table

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Syntax is what the package needs to know about the contents of cells.
type Syntax struct {
	IsValue   func(cell []byte) bool // it starts as a number, or stands for a missing one
	IsName    func(cell []byte) bool // it starts with a word
	CommentAt func(line []byte) int  // where a comment starts, or else the length of the line
}

// A Table is a text seen as rows of cells.
type Table struct {
	Delimiter    byte     // a space stands for any run of spaces, and 0 for a single column
	Width        int      // the cells in a row
	Header       Record   // it has no cells if there is no header
	Rival        Record   // a record that was passed over, but could be the header too
	Body         int      // the offset after the header and any titles
	Sample       []Record // the first rows, at least one
	NumbersAlone bool     // those hold nothing but numbers

	syntax Syntax
	data   []byte
	wanted []string // the columns that will be read, by name or number
	framed bool     // each row starts and ends with a bar, as in Markdown
	named  bool     // a wanted word was found in the header
	model  Record   // the first row, or the header if they differ in width
}

// Rows yields the records of the body. Each is a row unless it is a Comment or has a
// Fault. Its cells are valid until the next one.
func (t *Table) Rows() iter.Seq[Record] {
	return func(yield func(Record) bool) {
		for r := range t.records(t.Body) {
			r = t.fitted(r)
			switch {
			case t.isComment(r), (!t.Fits(r) || r.At < t.Sample[0].At) && rule.Match(r.Text):
				r.Comment, r.Fault = true, ""
			case !t.Fits(r) && r.Fault == "":
				r.Fault = t.misfit(r)
			}
			if !yield(r) {
				return
			}
		}
	}
}

// misfit says why r is no row.
func (t *Table) misfit(r Record) string {
	others := "the others have"
	if len(t.Header.Cells) == t.Width {
		others = "the header has"
	}
	cause := fmt.Sprintf("this row has %d cells, but %s %d", len(r.Cells), others, t.Width)
	if len(r.Cells) > t.Width {
		cause += fmt.Sprintf(": put quotes around a cell that holds %q", t.Delimiter)
	}
	return cause
}

// isComment applies the package's rule.
func (t *Table) isComment(r Record) bool {
	switch {
	case !r.LikeComment || t.Width == 1 || !t.Fits(r):
		return r.LikeComment
	case t.Header.Filled() < 2: // Without a header, a row must be a name among names, as #go is.
		return t.NumbersAlone || !t.HasValue(r) || !tag.Match(r.Cells[0].Text)
	}
	return t.Delimiter == ' ' && !t.HasValue(r) // Any short remark has as many words as a row.
}

var tag = regexp.MustCompile(`^[#/]+[^#/ ]`)

// Fits reports whether r is as wide as the table. Programs differ on whether they
// write the empty cells at the end of a row, so those may be more or fewer.
func (t *Table) Fits(r Record) bool {
	return r.Cells != nil && (len(r.Cells) == t.Width || r.Filled() == t.model.Filled() && r.Filled() > 0 && !r.LikeComment)
}

// HasValue reports whether any cell of r starts as a number.
func (t *Table) HasValue(r Record) bool {
	return slices.ContainsFunc(r.Cells, func(c Cell) bool { return t.syntax.IsValue(c.Text) })
}

func (t *Table) hasText(r Record) bool {
	return slices.ContainsFunc(r.Cells[:r.Filled()], func(c Cell) bool { return !t.syntax.IsValue(c.Text) })
}

// Columns returns the indices of the columns that have the given number, from 1,
// or else the given name, in any letter case.
func (t *Table) Columns(wanted string) []int {
	if number, err := strconv.Atoi(strings.TrimSpace(wanted)); err == nil && 1 <= number && number <= t.Width {
		return []int{number - 1}
	}
	return t.cellsNamed(t.Header, wanted)
}

// cellsNamed returns the indices of the cells of r that hold a name, perhaps before a
// comment or, as NumPy writes a header, inside one.
func (t *Table) cellsNamed(r Record, name string) (indices []int) {
	name = strings.TrimSpace(name)
	for i, c := range r.Cells {
		bare := strings.Trim(string(c.Text[:t.syntax.CommentAt(c.Text)]), " \t")
		if i == 0 && r.LikeComment {
			bare = strings.TrimLeft(c.String(), "#/ ")
		}
		if name != "" && (strings.EqualFold(c.String(), name) || strings.EqualFold(bare, name)) {
			indices = append(indices, i)
		}
	}
	return indices
}
