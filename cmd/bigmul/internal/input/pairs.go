package input

import (
	"slices"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/table"
)

// Pairs reads points and values from one argument: a list of pairs in brackets, or a
// table. They are the two columns in r.Columns, or else those named x and y, or else
// the only two.
func (r *Reader) Pairs(arg string) (xs, ys *List, err error) {
	t, err := r.source("pairs", arg)
	if err != nil {
		return nil, nil, err
	}
	lists, err := r.pairs(t)
	if err != nil {
		return nil, nil, suggestFile(arg, err)
	}
	return lists[0], lists[1], nil
}

const twoColumns = "the points and the values, as in --column 1,3"

func (r *Reader) pairs(t *text) ([]*List, error) {
	r.rejoinName(t, 0)
	r.rejoinName(t, 1)
	wanted, mostColumns := r.Columns, table.MaxWidth
	if len(wanted) == 0 {
		wanted = []string{"x", "y"}
	} else if len(wanted) != 2 {
		return nil, &Error{Source: "--column", Typed: true, Cause: "name two columns, " + twoColumns}
	}
	tab := t.findTable(wanted...)
	if len(r.Columns) == 0 && (tab == nil || len(tab.Columns("x")) != 1 || len(tab.Columns("y")) != 1) {
		wanted, mostColumns = []string{"1", "2"}, 2
		tab = t.findTable(wanted...)
	}
	lists, err := r.columnsOf(t, tab, wanted, mostColumns)
	if lists != nil && mostColumns == 2 && tab != nil && looksSwapped(tab) {
		r.warn(t, tab.Header.At, "the first column was read as the points: if it holds the values, use --column 2,1")
	}
	if lists != nil || err != nil {
		return lists, err
	}
	t.blankComments()
	if body := t.afterHeadings(); t.opensBracket(body) {
		if all, err := r.readTuples(t, body); err != nil || all.rows == 0 {
			return []*List{{}, {}}, err // The pairs are faulty, or there are none.
		}
	}
	return nil, t.failWhole("this is no table of two columns and no list of pairs: give the values as a second operand")
}

// looksSwapped reports whether the header's names suggest that the values come first.
func looksSwapped(tab *table.Table) bool {
	at := func(index int) func(string) bool {
		return func(name string) bool { return slices.Equal(tab.Columns(name), []int{index}) }
	}
	return slices.ContainsFunc([]string{"value", "values", "f(x)", "a(n)"}, at(0)) || slices.ContainsFunc([]string{"x", "n"}, at(1))
}
