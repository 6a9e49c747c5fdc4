package input

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"iter"
)

// unquoted reports which bytes a row has outside quotes.
func unquoted(row []byte) (outside [256]bool) {
	quoted := false
	for _, c := range bytes.Trim(row, " ") {
		if quoted = quoted != (c == '"'); !quoted {
			outside[c] = true
		}
	}
	return outside
}

// delimiterOf returns what separates the cells of a row of data. A comma comes
// last, because it may also stand inside a number, unless it is the only one that
// a neighbouring row has too.
func delimiterOf(row, neighbour []byte) byte {
	outside, beside := unquoted(row), unquoted(neighbour)
	for _, c := range []byte("\t;|") {
		if outside[c] && (beside[c] || !outside[','] || !beside[',']) {
			return c
		}
	}
	if !outside[','] || outside[' '] && allNumbers(row) {
		return ' '
	}
	return ','
}

// allNumbers reports whether each word of a row is plain digits or their thousands.
func allNumbers(row []byte) bool {
	for word := range bytes.FieldsSeq(row) {
		if len(bytes.TrimLeft(word, "-0123456789")) > 0 && !thousands.Match(word) {
			return false
		}
	}
	return true
}

// split appends the cells of a row to cells. A row that is too wide has none.
func (t *table) split(cells []cell, row line) ([]cell, error) {
	if t.delimiter == ' ' || t.delimiter == '|' {
		trimmed := bytes.TrimLeft(row.data, " \t")
		trimmed = bytes.TrimPrefix(trimmed, []byte("|")) // Markdown has a bar at each end
		row.at += len(row.data) - len(trimmed)
		row.data = bytes.TrimSuffix(bytes.TrimRight(trimmed, " \t"), []byte("|"))
	}
	if bytes.Count(row.data, []byte{t.delimiter}) >= maxWidth {
		return nil, nil
	}
	if bytes.IndexByte(row.data, '"') >= 0 {
		return t.splitQuoted(cells, row)
	}
	at := row.at
	for data := range bytes.SplitSeq(row.data, []byte{t.delimiter}) {
		if len(data) > 0 || t.delimiter != ' ' {
			cells = append(cells, trimmedCell(at, data))
		}
		at += len(data) + 1
	}
	return cells, nil
}

func trimmedCell(at int, data []byte) cell {
	trimmed := bytes.TrimLeft(data, " \t")
	return cell{at + len(data) - len(trimmed), bytes.TrimRight(trimmed, " \t")}
}

func (t *table) splitQuoted(cells []cell, row line) ([]cell, error) {
	if t.buffer == nil {
		t.buffer = bufio.NewReader(nil)
	}
	t.buffer.Reset(bytes.NewReader(bytes.TrimRight(row.data, " ")))
	reader := csv.NewReader(t.buffer)
	reader.Comma, reader.TrimLeadingSpace = rune(t.delimiter), t.delimiter != '\t'
	fields, err := reader.Read()
	if fault, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, t.fail(row.at, fmt.Sprintf("this row is not CSV: %v", fault.Err))
	}
	for i, field := range fields {
		_, column := reader.FieldPos(i)
		cells = append(cells, trimmedCell(row.at+column-1, []byte(field)))
	}
	return cells, nil
}

// rowsFrom yields the rows from an offset on. A line break between quotes does not end one.
func (t *text) rowsFrom(at int) iter.Seq[line] {
	return func(yield func(line) bool) {
		start, quotes := at, 0
		for l := range t.linesFrom(at) {
			if quotes%2 == 0 {
				start = l.at
			}
			quotes += bytes.Count(l.data, []byte(`"`))
			if quotes%2 == 0 && !yield(line{start, t.data[start : l.at+len(l.data)]}) {
				return
			}
		}
		if quotes%2 == 1 {
			yield(line{start, t.data[start:]})
		}
	}
}
