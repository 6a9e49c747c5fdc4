package input

import (
	"bytes"
	"errors"
	"fmt"
)

// List reads numbers between commas, semicolons, spaces or line breaks, or a
// column of a table. Only a pair of brackets can make an empty list.
func (r *Reader) List(arg string) (*List, error) {
	return r.many("list", arg, func(t *text) (*List, error) { return r.list(t, r.Lines) })
}

// Factors accepts the same texts as List. But if each line can be one number, as
// 12,345 can, then it is.
func (r *Reader) Factors(arg string) (*List, error) {
	return r.many("operand", arg, func(t *text) (*List, error) { return r.list(t, true) })
}

func (r *Reader) many(kind, arg string, read func(*text) (*List, error)) (*List, error) {
	t, err := r.text(kind, arg)
	if err != nil {
		return nil, err
	}
	l, err := read(t)
	return l, suggestFile(arg, err)
}

// list reads a column if r has one that applies, and otherwise the whole text.
func (r *Reader) list(t *text, linesFirst bool) (*List, error) {
	body := t.afterHeadings()
	tab := asTable(t)
	if len(r.Columns) > 0 {
		if column, err := r.column(tab, body); err != nil || column != nil {
			return column, err
		}
	}
	if !t.opensBracket(body) && !r.Lines && tab.isTable() && tab.header() != nil && filled(tab.sample[0]) > 1 {
		return nil, t.failWhole(fmt.Sprintf("this is a table with %s: choose one with --column", tab.describe()))
	}
	l, s, err := r.items(t, body, linesFirst)
	if err != nil {
		return nil, r.suggestColumn(tab, body, err)
	}
	r.tellSkipped(t, body)
	switch {
	case t.opensBracket(body):
	case s.layout == lines && !r.Lines:
		r.warnOfJoinedColumns(tab)
	case s.layout == list:
		r.warnOfTable(tab)
		r.warnOfThousands(t, body, linesFirst)
		r.dropLength(t, body, l)
	}
	r.accept(t, s.tally, l)
	return l, nil
}

func (t *text) opensBracket(body int) bool {
	rest := bytes.TrimSpace(t.data[body:])
	return len(rest) > 0 && closingBrackets[rune(rest[0])] != 0
}

// items tries each reading of a plain list, and returns the first that fits, with
// the scanner that made it. If none does, the one that came furthest names the fault.
func (r *Reader) items(t *text, body int, linesFirst bool) (*List, *scanner, error) {
	readings := []func(*scanner, *List) error{(*scanner).bareItems, (*scanner).eachLine}
	if linesFirst {
		readings[0], readings[1] = readings[1], readings[0]
	}
	if t.opensBracket(body) {
		// The bracket may also belong to a formula, as in (2^61-1)^2, 5.
		readings = append(readings[:0:0], (*scanner).bracketedItems, readings[0], readings[1])
	}
	room := mostItems(t.data[body:])
	if err := r.admit(Load{Items: int64(room)}); err != nil {
		return nil, nil, err
	}
	empty := newList(room)
	var fault error
	for _, read := range readings {
		l, s := new(*empty), r.scan(t, body)
		err := read(s, l)
		if !isSyntax(err) {
			return l, s, err
		}
		fault = furthest(fault, err)
	}
	return nil, nil, fault
}

// suggestColumn adds the remedy to the error for a table that was read as a list.
func (r *Reader) suggestColumn(t *table, body int, err error) error {
	fault, ok := errors.AsType[*Error](err)
	switch {
	case !ok:
	case t.opensBracket(body):
		if rows, err := r.readTuples(t.text, body); err == nil && len(rows.columns) > 0 {
			return t.failWhole(fmt.Sprintf("this is a list of lists: --column picks one of the %d places in each", len(rows.columns)))
		}
	case t.isTable() && len(t.sample) > 1 && t.fits(t.sample[1]):
		fault.Cause += "; if this is a table, use --column"
	}
	return err
}

// column reads the next of r.Columns from t. It returns nil if t is a plain list.
func (r *Reader) column(t *table, body int) (*List, error) {
	wanted := r.Columns[min(r.tables, len(r.Columns)-1)]
	var lists []*List
	var err error
	if t.opensBracket(body) {
		rows, fault := r.readTuples(t.text, body)
		if fault != nil || len(rows.columns) == 0 {
			return nil, nil // reading it as a list finds any fault again
		}
		lists, err = r.pick(t.text, body, rows, wanted)
	} else {
		if _, missing := t.find(wanted); !t.isTable() && (missing != nil || t.width != 1 || len(t.sample) == 0) {
			return nil, nil
		}
		lists, err = r.columns(t, wanted)
	}
	if err != nil {
		return nil, err
	}
	r.tables++
	return lists[0], nil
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

// Pairs reads two columns from one argument: a list of pairs in brackets, or a
// table. A table of more columns needs two in r.Columns.
func (r *Reader) Pairs(arg string) (xs, ys *List, err error) {
	t, err := r.text("pairs", arg)
	if err != nil {
		return nil, nil, err
	}
	lists, err := r.pairs(t)
	if err != nil {
		return nil, nil, suggestFile(arg, err)
	}
	return lists[0], lists[1], nil
}

func (r *Reader) pairs(t *text) ([]*List, error) {
	wanted := r.Columns
	if len(wanted) == 0 {
		wanted = []string{"1", "2"}
	} else if len(wanted) != 2 {
		return nil, &Error{Source: "--column", Typed: true, Cause: "name two columns, the points and the values, as in --column 1,3"}
	}
	tooWide := func(width int) bool { return width > 2 && len(r.Columns) == 0 }
	const chooseTwo = "choose the points and the values, as in --column 1,3"
	if body := t.afterHeadings(); t.opensBracket(body) {
		rows, err := r.readTuples(t, body)
		switch {
		case err != nil:
			return nil, err
		case len(rows.columns) == 1:
			return nil, t.failWhole(noPairs)
		case tooWide(len(rows.columns)):
			return nil, t.failWhole(fmt.Sprintf("each row has %d numbers: %s", len(rows.columns), chooseTwo))
		}
		return r.pick(t, body, rows, wanted...)
	}
	tab := asTable(t)
	switch {
	case !tab.isTable():
		return nil, t.failWhole(noPairs)
	case tooWide(filled(tab.sample[0])):
		return nil, t.failWhole(fmt.Sprintf("the table has %s: %s", tab.describe(), chooseTwo))
	}
	return r.columns(tab, wanted...)
}

const noPairs = "this is no table of two columns and no list of pairs: give the values as a second operand"
