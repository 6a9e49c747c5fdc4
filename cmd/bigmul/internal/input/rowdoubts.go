package input

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/table"
)

// tableDoubts collects the first warning of each kind while the rows of a table are
// read. They are told only if all the rows can be read.
type tableDoubts struct {
	*text
	*table.Table
	total, comment, comma *Error
	last                  line // the latest row
}

var totalLabel = regexp.MustCompile(`(?i)^(grand |sub-?)?(totals?|sum)\b[^,;]{0,20}$`)

// look notes what is doubtful about a record, of which the given columns were read.
func (d *tableDoubts) look(row table.Record, indices []int) {
	switch {
	case d.comment != nil || !row.LikeComment:
	case row.Comment && d.Delimiter != ' ' && len(row.Cells) > 1 && !d.NumbersAlone && d.HasValue(row):
		d.comment = d.fail(row.At, "this line was skipped as a comment: if it is a row, put its first cell in quotes")
	case !row.Comment && (d.Header.Cells == nil || d.NumbersAlone):
		d.comment = d.fail(row.At, "this line starts like a comment, but has the cells of a row and was read as one: remove it if it is none")
	}
	if row.Comment {
		return
	}
	d.last = line{row.At, row.Text}
	for i, c := range row.Cells {
		if slices.Contains(indices, i) {
			if d.comma == nil && d.Delimiter == ';' && bytes.IndexByte(c.Text, ',') >= 0 {
				d.comma = d.fail(c.At+bytes.IndexByte(c.Text, ','), "this comma was read as setting off thousands, but beside semicolons it is often a decimal comma")
			}
		} else if d.total == nil && len(c.Text) > 0 && strings.IndexByte("GSTgst", c.Text[0]) >= 0 && totalLabel.Match(c.Text) {
			d.warnOfTotal(c.At, c.Text)
		}
	}
}

func (d *tableDoubts) warnOfTotal(at int, label []byte) {
	d.total = d.fail(at, fmt.Sprintf("the row with %s was read as data: remove it if it is a total", Quote(string(label), 32)))
}

// tell passes on the warnings, after saying what was skipped above the rows.
func (d *tableDoubts) tell(r *Reader) {
	r.tellSkipped(d.text, d.Body)
	if d.Rival.Cells != nil {
		r.warn(d.text, d.Rival.At, "this line was taken for a title: if it is the header, rows were skipped, so give --column a name from it")
	} else if d.Header.Cells != nil && d.Header.Filled() < d.Width && !d.HasNames(d.Header) && d.Sample[0].At <= d.Body+len("\r\n") {
		r.warn(d.text, d.Header.At, "this line was taken for a title: if it is a row, fill its empty cell")
	}
	// A total in another language shows as a word under a column of numbers.
	if d.total == nil && d.isValue(d.Sample[0].Text) && d.isHeading(d.last.data) {
		d.warnOfTotal(d.last.at, d.last.data)
	}
	for _, doubt := range []*Error{d.comment, d.total, d.comma} {
		if doubt != nil {
			r.tell(Warning, doubt.Error())
		}
	}
}
