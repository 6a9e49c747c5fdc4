package table

import (
	"bytes"
	"fmt"
	"iter"
	"regexp"
	"strings"
)

// MaxWidth is the most columns that a table can have. It keeps a long list on one
// line from being cut into cells.
const MaxWidth = 1 << 16

var (
	tooWide = fmt.Sprintf("this row has more than %d cells, which is the limit", MaxWidth)

	// rule matches a line that is drawn across the table.
	rule = regexp.MustCompile(`^[-=_*|:+ \t,;]*(--|==|__|\*\*|[|:]-)[-=_*|:+ \t,;]*$`)
)

// A Cell is part of the text, without its quotes and outer blanks.
type Cell struct {
	At   int // its offset
	Text []byte
}

// String returns the text with each doubled quote made single.
func (c Cell) String() string { return strings.ReplaceAll(string(c.Text), `""`, `"`) }

// A Record is one line, or several if a cell in quotes holds line breaks.
type Record struct {
	At          int // its offset
	Text        []byte
	Cells       []Cell
	LikeComment bool   // it starts as a comment does
	Comment     bool   // it is a comment or a rule, and no row
	Fault       string // why it is neither, if it is not
}

// Filled returns the number of cells, without the empty ones at the end.
func (r Record) Filled() int {
	count := len(r.Cells)
	for count > 0 && len(r.Cells[count-1].Text) == 0 {
		count--
	}
	return count
}

func (r Record) end() int { return r.At + len(r.Text) }

// records yields the records from an offset on, apart from blank lines and a
// spreadsheet's empty rows. They share one slice of cells.
func (t *Table) records(at int) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		for r := (Record{}); at < len(t.data); at += len(r.Text) + 1 {
			r = t.split(t.data, at, r.Cells[:0])
			empty := r.Filled() == 0 && (len(r.Cells) > 1 || len(bytes.TrimSpace(r.Text)) == 0)
			if !empty && !yield(r) {
				return
			}
		}
	}
}

// uncommented returns r without any comment at its end.
func (t *Table) uncommented(r Record) Record {
	if end := t.syntax.CommentAt(r.Text); 0 < end && end < len(r.Text) {
		return t.split(t.data[:r.At+end], r.At, nil)
	}
	return r
}

// bare is uncommented, unless that leaves no number: "Apt #B,7" holds no comment.
func (t *Table) bare(r Record) Record {
	if bare := t.uncommented(r); t.HasValue(bare) {
		return bare
	}
	return r
}

// fitted is uncommented, if only that makes r as wide as the table.
func (t *Table) fitted(r Record) Record {
	if !t.Fits(r) && t.Fits(t.uncommented(r)) {
		return t.uncommented(r)
	}
	return r
}

// split reads the record that starts at an offset of data, and appends to cells.
// It reads CSV, but encoding/csv cannot serve: that knows neither runs of spaces nor
// lines that end in a bare CR, and it copies each cell, which may be a huge number.
func (t *Table) split(data []byte, start int, cells []Cell) Record {
	r := Record{At: start, Cells: cells}
	at := t.skipBlanks(data, start)
	if t.framed && at < len(data) && data[at] == '|' {
		at++
	}
	for ; r.Fault == ""; at++ {
		cell, end, ok := t.cell(data, t.skipBlanks(data, at))
		r.Cells, r.Text, at = append(r.Cells, cell), data[start:end], end
		if !ok {
			r.Fault = "this row is not CSV: a cell that starts with a quote must end with one"
		} else if len(r.Cells) > MaxWidth {
			r.Fault = tooWide
		} else if endsLine(data, end) {
			break
		}
	}
	if r.Fault != "" { // A title or a comment may hold a lone quote, so only its own line is lost.
		r.Text, _, _ = bytes.Cut(data[start:], []byte("\n"))
		r.Text, _, _ = bytes.Cut(r.Text, []byte("\r"))
		r.Cells = nil
	} else if last := len(r.Cells) - 1; last > 0 && r.Filled() <= last && (t.framed || t.Delimiter == ' ') {
		r.Cells = r.Cells[:last]
	}
	r.LikeComment = t.syntax.CommentAt(r.Text) == 0
	return r
}

// cell reads the cell at an offset, and returns the offset of the delimiter or the
// line break after it. It fails if a quote is left open, or text follows one.
func (t *Table) cell(data []byte, at int) (c Cell, end int, ok bool) {
	if at == len(data) || data[at] != '"' {
		for end = at; !endsLine(data, end) && data[end] != t.Delimiter; {
			end++
		}
		return Cell{at, bytes.TrimRight(data[at:end], " \t")}, end, true
	}
	for end = at; end < len(data) && data[end] == '"'; { // A doubled quote closes and opens again.
		length := bytes.IndexByte(data[end+1:], '"')
		if length < 0 {
			return c, end, false
		}
		end += length + 2
	}
	inside := bytes.TrimLeft(data[at+1:end-1], " \t")
	c = Cell{end - 1 - len(inside), bytes.TrimRight(inside, " \t")}
	if t.Delimiter != ' ' {
		end = t.skipBlanks(data, end)
	}
	return c, end, endsLine(data, end) || data[end] == t.Delimiter
}

func (t *Table) skipBlanks(data []byte, at int) int {
	for at < len(data) && (data[at] == ' ' || data[at] == '\t' && t.Delimiter != '\t') {
		at++
	}
	return at
}

func endsLine(data []byte, at int) bool {
	return at == len(data) || data[at] == '\n' || data[at] == '\r'
}
