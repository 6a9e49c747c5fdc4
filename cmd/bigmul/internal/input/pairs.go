package input

import (
	"fmt"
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

func (r *Reader) pairs(t *text) ([]*List, error) {
	const chooseTwo = "the points and the values, as in --column 1,3"
	r.rejoinName(t, 0)
	r.rejoinName(t, 1)
	wanted := r.Columns
	if len(wanted) == 0 {
		wanted = []string{"x", "y"}
		if tab := t.findTable(wanted...); tab == nil || len(tab.Columns("x")) != 1 || len(tab.Columns("y")) != 1 {
			wanted = []string{"1", "2"}
		}
	} else if len(wanted) != 2 {
		return nil, &Error{Source: "--column", Typed: true, Cause: "name two columns, " + chooseTwo}
	}
	noPairs := t.failWhole("this is no table of two columns and no list of pairs: give the values as a second operand")
	lists, err := r.columnsOf(t, wanted, func(tab *table.Table, width int) error {
		switch {
		case width == 1:
			return noPairs
		case len(r.Columns) > 0 || wanted[0] == "x":
		case tab == nil && width > 2:
			return t.failWhole(fmt.Sprintf("each row has %d numbers: choose %s", width, chooseTwo))
		case tab != nil && tab.Sample[0].Filled() > 2:
			return t.failWhole(fmt.Sprintf("the table has %s: choose %s", describe(tab), chooseTwo))
		case tab != nil && looksSwapped(tab):
			r.warn(t, tab.Header.At, "the first column was read as the points: if it holds the values, use --column 2,1")
		}
		return nil
	})
	if lists != nil || err != nil {
		return lists, err
	}
	t.blankComments()
	if !t.opensBracket(t.afterHeadings()) {
		return nil, noPairs
	}
	all, err := r.tupleColumns(t, nil, wanted) // They are faulty, or there are none.
	if err != nil {
		return nil, err
	}
	return r.acceptTuples(t, all, wanted)
}

// looksSwapped reports whether the header's names suggest that the values come first.
func looksSwapped(tab *table.Table) bool {
	at := func(index int) func(string) bool {
		return func(name string) bool { return slices.Equal(tab.Columns(name), []int{index}) }
	}
	return slices.ContainsFunc([]string{"value", "values", "f(x)", "a(n)"}, at(0)) || slices.ContainsFunc([]string{"x", "n"}, at(1))
}
