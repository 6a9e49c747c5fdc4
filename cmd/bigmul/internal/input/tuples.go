package input

import (
	"fmt"
	"strconv"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/table"
)

// tuples are a table written with brackets: [(1, 2), (2, 5)], with or without the
// outer pair.
type tuples struct {
	columns []*List
	found   tally
}

// readTuples reads t from the offset body on. A single row needs the outer
// brackets, since it is otherwise a plain list.
func (r *Reader) readTuples(t *text, body int) (tuples, error) {
	var fault error
	for _, outer := range []bool{true, false} {
		s := r.scan(t, body)
		s.layout = list
		s.skipSpace()
		var columns []*List
		rows := func(closing rune) error { return s.tuples(&columns, closing) }
		var err error
		if outer {
			err = s.inBrackets(rows)
		} else {
			err = rows(endOfText)
		}
		if err == nil {
			err = s.end()
		}
		if err == nil && !outer && (len(columns) == 0 || columns[0].Len() < 2) {
			err = t.fail(len(t.data), "this is one list, and no list of pairs")
		}
		if err == nil {
			return tuples{columns, s.tally}, nil
		}
		if !isSyntax(err) {
			return tuples{}, err
		}
		fault = furthest(fault, err)
	}
	return tuples{}, fault
}

// tuples adds each row up to closing to the columns, which the first row makes.
func (s *scanner) tuples(columns *[]*List, closing rune) error {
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
		if *columns == nil {
			for range row.Len() {
				*columns = append(*columns, new(List))
			}
		}
		if row.Len() != len(*columns) {
			return s.fail(at, fmt.Sprintf("this row has %d numbers, but the first has %d", row.Len(), len(*columns)))
		}
		for i, column := range *columns {
			column.addFrom(&row, i)
		}
		if err := s.separator(closing); err != nil {
			return err
		}
	}
	return nil
}

// pick returns the given columns of tuples, which start at the offset body of t.
func (r *Reader) pick(t *text, body int, rows tuples, wanted ...string) ([]*List, error) {
	lists := make([]*List, len(wanted))
	for i, column := range wanted {
		lists[i] = new(List)
		if len(rows.columns) == 0 {
			continue
		}
		number, err := strconv.Atoi(column)
		if err != nil || number < 1 || number > len(rows.columns) {
			return nil, t.failWhole(fmt.Sprintf("there is no --column %s: the columns are numbered from 1 to %d", Quote(column, 32), len(rows.columns)))
		}
		for k := range rows.columns[number-1].Len() {
			lists[i].addFrom(rows.columns[number-1], k) // a copy, since a column may be wanted twice
		}
	}
	r.tellSkipped(t, body)
	r.accept(t, rows.found, lists...)
	return lists, nil
}
