package input

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/table"
)

// tuples are a table written with brackets: [(1, 2), (2, 5)], with or without the
// outer pair.
type tuples struct {
	width, rows int
	indices     []int   // of the columns that are kept
	columns     []*List // one for each of those, which stays empty if there is no such column
	found       tally
}

// readTuples reads t from the offset body on, and keeps the columns at the given
// indices. A single row needs the outer brackets, since it is otherwise a plain list.
func (r *Reader) readTuples(t *text, body int, indices ...int) (*tuples, error) {
	mostRows := bytes.Count(t.data, []byte("(")) + bytes.Count(t.data, []byte("[")) + bytes.Count(t.data, []byte("{"))
	if err := r.admit(Load{Items: int64(mostRows) * int64(len(indices))}); err != nil {
		return nil, err
	}
	var fault error
	for _, outer := range []bool{true, false} {
		all := &tuples{indices: indices}
		for range indices {
			all.columns = append(all.columns, newList(mostRows))
		}
		s := r.scan(t, body)
		s.layout = list
		s.skipSpace()
		var err error
		if outer {
			err = s.inBrackets(func(closing rune) error { return s.tuples(all, closing) })
		} else {
			err = s.tuples(all, endOfText)
		}
		if err == nil {
			err = s.end()
		}
		if err == nil && !outer && all.rows < 2 {
			err = t.fail(len(t.data), "this is one list, and no list of pairs")
		}
		if !isSyntax(err) {
			all.found = s.tally
			return all, err
		}
		fault = furthest(fault, err)
	}
	return nil, fault
}

// tuples adds each row up to closing to all. The first row sets the width.
func (s *scanner) tuples(all *tuples, closing rune) error {
	var row List
	for s.char != closing && s.char != endOfText {
		at := s.at
		row = List{row.values[:0], row.kinds[:0], row.large[:0]}
		if err := s.inBrackets(func(closing rune) error { return s.items(&row, closing) }); err != nil {
			return err
		}
		if row.Len() == 0 || row.Len() > table.MaxWidth {
			return s.fail(at, fmt.Sprintf("a row must have from 1 to %d numbers", table.MaxWidth))
		}
		if all.rows > 0 && row.Len() != all.width {
			return s.fail(at, fmt.Sprintf("this row has %d numbers, but the first has %d", row.Len(), all.width))
		}
		all.width, all.rows = row.Len(), all.rows+1
		for i, index := range all.indices {
			if 0 <= index && index < row.Len() {
				all.columns[i].addFrom(&row, index)
			}
		}
		if err := s.separator(closing); err != nil {
			return err
		}
	}
	return nil
}

// tupleIndices returns the index of each wanted column, or -1. It has a number, or a
// name in the header of tab, which is the tuples seen as a table, or nil.
func tupleIndices(tab *table.Table, wanted []string) (indices []int) {
	for _, column := range wanted {
		number, _ := strconv.Atoi(strings.TrimSpace(column))
		if number == 0 && tab != nil && len(tab.Columns(column)) == 1 {
			number = tab.Columns(column)[0] + 1
		}
		indices = append(indices, number-1)
	}
	return indices
}

// acceptTuples returns the columns that were kept, if they all exist.
func (r *Reader) acceptTuples(t *text, all *tuples, wanted []string) ([]*List, error) {
	for i, column := range all.columns {
		if column.Len() < all.rows {
			return nil, t.failWhole(fmt.Sprintf("there is no --column %s: the columns are numbered from 1 to %d", Quote(wanted[i], 32), all.width))
		}
	}
	r.tellSkipped(t, t.afterHeadings())
	r.accept(t, all.found, all.columns...)
	return all.columns, nil
}
