package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/table"
)

// findTable returns the table in t, or nil if t is a plain list.
func (t *text) findTable(wanted ...string) *table.Table {
	if t.lineEnd(0) >= len(bytes.TrimRight(t.data, " \t\r\n")) {
		return nil // One line is no table, and may be very long.
	}
	return table.Find(t.data, table.Syntax{IsValue: t.isValue, IsName: t.isHeading, CommentAt: t.commentAt}, wanted...)
}

// nextColumn reads the next of r.Columns from t. It returns nil if t is a plain list.
func (r *Reader) nextColumn(t *text) (*List, error) {
	if len(r.Columns) == 0 {
		return nil, nil
	}
	next := min(r.tables, len(r.Columns)-1)
	r.rejoinName(t, next)
	wanted := r.Columns[next : next+1]
	lists, err := r.columnsOf(t, t.findTable(wanted...), wanted, table.MaxWidth)
	if lists == nil {
		return nil, err
	}
	r.tables++
	return lists[0], nil
}

// rejoinName mends r.Columns if the flag's commas have cut up the name at the given
// index, as in "size, in". Pieces that are all columns of t stay apart.
func (r *Reader) rejoinName(t *text, index int) {
	for end := len(r.Columns); end > index+1; end-- {
		pieces := r.Columns[index:end]
		name := strings.Join(pieces, ",")
		tab := t.findTable(name)
		if tab != nil && tab.Width > 1 && tab.Columns(name) != nil && slices.ContainsFunc(pieces, func(piece string) bool { return tab.Columns(piece) == nil }) {
			r.Columns = slices.Concat(r.Columns[:index], []string{name}, r.Columns[end:])
			return
		}
	}
}

// columnsOf reads the wanted columns of t, from tuples or else from tab, which is t as a
// table. It refuses rows of more than mostColumns, and returns nil for a plain list.
func (r *Reader) columnsOf(t *text, tab *table.Table, wanted []string, mostColumns int) ([]*List, error) {
	if body := t.afterHeadings(); t.opensBracket(body) {
		bare := t.withoutComments()
		all, err := r.readTuples(bare, body, tupleIndices(tab, wanted)...)
		switch {
		case err != nil && !isSyntax(err):
			return nil, err
		case err == nil && all.width > mostColumns:
			return nil, t.failWhole(fmt.Sprintf("each row has %d numbers: choose %s", all.width, twoColumns))
		case err == nil && all.width >= len(wanted):
			return r.acceptTuples(bare, all, wanted)
		case tab == nil || tab.Header.Filled() < 2 && t.isValue(bytes.TrimSpace(bare.data[body:])):
			return nil, nil // The bracket opens a plain list, and is no part of a name.
		}
	}
	switch {
	case tab == nil || tab.Width == 1 && (len(wanted) > 1 || tab.Columns(wanted[0]) == nil):
		return nil, nil
	case tab.Sample[0].Filled() > mostColumns:
		return nil, t.failWhole(fmt.Sprintf("the table has %s: choose %s", describe(tab), twoColumns))
	}
	return r.readColumns(t, tab, wanted)
}

// countSample adds the first rows of a table, which may be nil, to what r holds.
func (r *Reader) countSample(tab *table.Table) {
	// A cell takes as much as so many items of a List, with the garbage from other delimiters.
	const cellItems = 14
	if tab != nil {
		r.load.Items += cellItems * int64(len(tab.Sample)+1) * int64(tab.Width)
	}
}

// readColumns reads the wanted columns of a table, each as a List.
func (r *Reader) readColumns(t *text, tab *table.Table, wanted []string) ([]*List, error) {
	if first := tab.Sample[0]; first.Fault != "" {
		return nil, t.fail(first.At, first.Fault)
	}
	r.countSample(tab)
	rows := max(bytes.Count(t.data, []byte("\n")), bytes.Count(t.data, []byte("\r"))) + 1
	if err := r.admit(Load{Items: int64(rows) * int64(len(wanted))}); err != nil {
		return nil, err
	}
	indices, lists := make([]int, len(wanted)), make([]*List, len(wanted))
	for i, column := range wanted {
		found := tab.Columns(column)
		if len(found) == 0 {
			return nil, t.failWhole(fmt.Sprintf("there is no --column %s: the table has %s", Quote(column, 32), describe(tab)))
		} else if len(found) > 1 {
			return nil, t.failWhole(fmt.Sprintf("two columns are named %s: give --column a number", Quote(column, 32)))
		}
		indices[i], lists[i] = found[0], newList(rows)
	}
	s, doubts := r.scan(t, 0), tableDoubts{text: t, Table: tab}
	for row := range tab.Rows() {
		if row.Fault != "" {
			return nil, t.fail(row.At, row.Fault)
		}
		for i := 0; i < len(indices) && !row.Comment; i++ {
			if err := s.cell(t, row, indices[i], lists[i]); err != nil {
				return nil, err
			}
		}
		doubts.look(row, indices)
	}
	doubts.tell(r)
	r.accept(t, s.tally, lists...)
	return lists, nil
}

// cell adds the number in one cell of a row to l.
func (s *scanner) cell(t *text, row table.Record, index int, l *List) error {
	if index >= len(row.Cells) || len(row.Cells[index].Text) == 0 {
		return t.fail(row.At, fmt.Sprintf("the cell in column %d is empty: fill it, or remove the row", index+1))
	}
	c := row.Cells[index]
	if magnitude, negative, end := plainWord(c.Text, 0); end == len(c.Text) && t.base == 10 {
		l.addWord(magnitude, negative)
		return nil
	}
	if len(bytes.Trim(c.Text, "-–—?")) == 0 || !t.startsAsNumber(c.Text) && isMissingValue(c.Text) {
		return t.fail(c.At, fmt.Sprintf("the cell %s stands for a missing value: give a number, or remove the row", Quote(c.String(), 24)))
	}
	data := c.Text[:cmp.Or(t.commentAt(c.Text), len(c.Text))]
	s.text = &text{name: t.name, typed: t.typed, base: t.base, data: data, whole: t, origin: c.At}
	s.spaceAt = 0
	s.moveTo(0)
	n, err := s.only()
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Cause = fmt.Sprintf("the cell %s: %s", Quote(c.String(), 24), fault.Cause)
	}
	if err != nil {
		return err
	}
	return s.add(l, n)
}

// describe names the columns of a table, for an error.
func describe(tab *table.Table) string {
	var names []string
	for _, c := range tab.Header.Cells {
		names = append(names, c.String())
	}
	if names == nil {
		return fmt.Sprintf("%d columns and no header", tab.Width)
	}
	return fmt.Sprintf("the %d columns %s", len(names), Quote(strings.Join(names, ", "), 60))
}

// CheckColumns returns an error unless r.Columns has met as many tables as it
// should: any number for one column, and otherwise one for each.
func (r *Reader) CheckColumns() error {
	switch {
	case len(r.Columns) == r.tables || len(r.Columns) <= 1 && r.tables > 0:
		return nil
	case r.tables == 0:
		return &Error{Source: "--column", Typed: true, Cause: "no operand is a table with that column"}
	}
	return &Error{Source: "--column", Typed: true, Cause: fmt.Sprintf("it names %d columns, but the number of tables is %d", len(r.Columns), r.tables)}
}
