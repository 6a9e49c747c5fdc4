package input

import (
	"bytes"
	"fmt"
)

// columns reads the given columns of a table, each as a List.
func (r *Reader) columns(t *table, wanted ...string) ([]*List, error) {
	if last := len(t.headings) - 1; last >= 0 && t.header() == nil && t.delimiter != ' ' && filled(t.headings[last]) > 1 {
		return nil, t.fail(t.body, fmt.Sprintf("this row has %d cells, but the header has %d: put quotes around a cell that holds %q",
			t.width, len(t.headings[last]), t.delimiter))
	}
	rows := max(bytes.Count(t.data, []byte("\n")), bytes.Count(t.data, []byte("\r"))) + 1
	if err := r.admit(Load{Items: int64(rows) * int64(len(wanted))}); err != nil {
		return nil, err
	}
	indices, lists := make([]int, len(wanted)), make([]*List, len(wanted))
	for i, column := range wanted {
		var err error
		if indices[i], err = t.find(column); err != nil {
			return nil, err
		}
		lists[i] = newList(rows)
	}
	s := r.scan(t.text, 0)
	var cells []cell
	var last line
	for row := range t.rowsFrom(t.body) {
		var err error
		if cells, err = t.split(cells[:0], row); err != nil {
			return nil, err
		}
		if len(cells) > 0 && filled(cells) == 0 {
			continue
		}
		if !t.fits(cells) {
			return nil, t.fail(row.at, fmt.Sprintf("this row has %d cells, but the first has %d", len(cells), t.width))
		}
		for i, index := range indices {
			if index >= len(cells) || len(cells[index].data) == 0 {
				return nil, t.fail(row.at, fmt.Sprintf("the cell in column %d is empty: fill it, or remove the row", index+1))
			}
			if err := s.cell(t, cells[index], lists[i]); err != nil {
				return nil, err
			}
		}
		last = row
	}
	r.tellSkipped(t.text, t.body)
	if t.startsAsNumber(t.data[t.body:]) && t.isHeading(last.data) {
		r.warn(t.text, last.at, "the last row was read as data, but starts with a word: remove it if it is a total")
	}
	if s.commaAt > 0 && t.delimiter == ';' {
		r.warn(t.text, s.commaAt, "this comma was read as setting off thousands, but beside semicolons it is often a decimal comma")
	}
	r.accept(t.text, s.tally, lists...)
	return lists, nil
}

// cell adds the number in a cell of t to l.
func (s *scanner) cell(t *table, c cell, l *List) error {
	if magnitude, negative, end := plainWord(c.data, 0); end == len(c.data) && t.base == 10 {
		l.addWord(magnitude, negative)
		return nil
	}
	s.text = &text{name: t.name, typed: t.typed, base: t.base, data: c.data, whole: t.text, origin: c.at}
	s.spaceAt = 0
	s.moveTo(0)
	n, err := s.only()
	if err != nil {
		return err
	}
	if comma := bytes.IndexByte(c.data, ','); s.commaAt == 0 && comma >= 0 {
		s.commaAt = c.at + comma
	}
	return s.add(l, n)
}
