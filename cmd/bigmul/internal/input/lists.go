package input

import (
	"bytes"
	"errors"
	"fmt"
	"unicode"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/table"
)

// List reads numbers between commas, semicolons, spaces or line breaks, or a
// column of a table. Only a pair of brackets can make an empty list.
func (r *Reader) List(arg string) (*List, error) {
	return r.many("list", arg, func(t *text) (*List, error) { return r.list(t, r.Lines) })
}

// Factors accepts the same texts as List. But if each line can be one number, as
// 12,345 can, then it is, unless the text is a single typed line.
func (r *Reader) Factors(arg string) (*List, error) {
	return r.many("operand", arg, func(t *text) (*List, error) {
		groups := bytes.TrimSpace(t.data[t.afterHeadings():])
		if r.Lines || t.base != 10 || !thousands.Match(groups) {
			return r.list(t, true)
		}
		// The whole text is like 100,200,300. Nobody lists 000 or 050, and beside a
		// table a typed number is one more factor.
		if t.typed && !zeroGroup.Match(groups) && len(r.Columns) == 0 {
			if len(groups)%4 != len("100") {
				r.warn(t, 0, "this was read as several numbers: if it is one, in groups of thousands, use --lines")
			}
			return r.list(t, false)
		}
		if !zeroGroup.Match(groups) {
			r.warn(t, t.afterHeadings(), "this was read as one number in groups of thousands: if it is several, put brackets around them")
		}
		return r.list(t, true)
	})
}

// many reads a column if r has one that applies to the argument, and otherwise calls read.
func (r *Reader) many(kind, arg string, read func(*text) (*List, error)) (*List, error) {
	t, err := r.source(kind, arg)
	if err != nil {
		return nil, err
	}
	l, err := r.nextColumn(t)
	if l == nil && err == nil {
		t.blankComments()
		l, err = read(t)
	}
	return l, suggestFile(arg, err)
}

// list reads the numbers between the headings and the footer of t.
func (r *Reader) list(whole *text, linesFirst bool) (*List, error) {
	body := whole.afterHeadings()
	t := new(*whole)
	t.data = t.data[:whole.footerAt(body)]
	tab := t.findTable()
	if !t.opensBracket(body) && !r.Lines && t.hasHeader(tab) {
		return nil, t.failWhole(fmt.Sprintf("this is a table with %s: choose one with --column", describe(tab)))
	}
	r.countSample(tab)
	l, s, err := r.items(t, body, linesFirst)
	if err != nil {
		return nil, r.suggestColumn(t, tab, body, err)
	}
	r.tellSkipped(t, body)
	r.tellFooter(whole, len(t.data))
	switch {
	case t.opensBracket(body):
	case s.layout == lines && !r.Lines:
		r.warnOfJoinedColumns(t, tab)
	case s.layout == list:
		r.warnOfTable(t, tab)
		r.warnOfThousands(t, body, linesFirst)
		r.dropLength(t, body, l)
	}
	r.accept(whole, s.tally, l)
	return l, nil
}

// hasHeader reports whether tab has several columns under their names. Words between
// spaces are rather a title if a blank line follows them, and no rows of equal length.
func (t *text) hasHeader(tab *table.Table) bool {
	if tab == nil || tab.Header.Cells == nil {
		return false
	}
	first := tab.Sample[0]
	return first.Filled() > 1 && tab.Fits(first) && (tab.Delimiter != ' ' || isRegular(tab) || !blankLine.Match(t.data[tab.Body:first.At]))
}

// opensBracket reports whether a bracket comes first from an offset on, comments apart.
func (t *text) opensBracket(at int) bool {
	for {
		rest := bytes.TrimLeftFunc(t.data[at:], unicode.IsSpace)
		if len(rest) == 0 || t.commentAt(rest[:min(len(rest), len("```"))]) > 0 {
			return len(rest) > 0 && closingBrackets[rune(rest[0])] != 0
		}
		at = t.lineEnd(len(t.data) - len(rest))
	}
}

// items tries each way to read a plain list: item by item, line by line, or in brackets.
// It returns the first that succeeds, with its scanner, or else the furthest fault.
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
func (r *Reader) suggestColumn(t *text, tab *table.Table, body int, err error) error {
	fault, ok := errors.AsType[*Error](err)
	switch {
	case !ok:
	case t.opensBracket(body):
		if rows, err := r.readTuples(t, body); err == nil && rows.width > 0 {
			return t.failWhole(fmt.Sprintf("this is a list of lists: --column picks one of the %d places in each", rows.width))
		}
	case len(r.Columns) > 0 && body == 0 && t.isHeading(t.data):
		fault.Cause += "; if this is a header, no rows follow it"
	case tab != nil && tab.Width > 1 && len(tab.Sample) > 1 && tab.Fits(tab.Sample[1]):
		fault.Cause += "; if this is a table, use --column"
	}
	return err
}
