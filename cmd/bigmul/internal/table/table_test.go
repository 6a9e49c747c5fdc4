package table

import (
	"bytes"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
)

var plainSyntax = Syntax{
	IsValue: func(cell []byte) bool { return bytes.IndexFunc(cell, unicode.IsDigit) == 0 },
	IsName:  func(cell []byte) bool { return bytes.IndexFunc(cell, unicode.IsLetter) == 0 },
	CommentAt: func(line []byte) int {
		before, _, _ := bytes.Cut(line, []byte("#"))
		return len(before)
	},
}

// outline returns the header and the records of a table, with a slash between cells.
func outline(text string, wanted ...string) (lines []string) {
	t := Find([]byte(text), plainSyntax, wanted...)
	if t == nil {
		return nil
	}
	cells := func(r Record) string {
		var texts []string
		for _, c := range r.Cells {
			texts = append(texts, c.String())
		}
		return strings.Join(texts, "/")
	}
	lines = append(lines, cells(t.Header))
	for r := range t.Rows() {
		switch {
		case r.Comment:
			lines = append(lines, "comment")
		case r.Fault != "":
			lines = append(lines, r.Fault)
		default:
			lines = append(lines, cells(r))
		}
	}
	return lines
}

func TestOutlines(t *testing.T) {
	for text, want := range map[string][]string{
		"A title\na;b\r\n#x;1\r# remark\n;\n\"y\n\"\"z\";2": {"a/b", "#x/1", "comment", "y\n\"z/2"},
		"| a | b |\n|---|---|\n| 1 | 2 |":                   {"a/b", "comment", "1/2"},
		"# n a\n1   1,234\n#2 3\n2 5,678 # remark":          {"", "comment", "1/1,234", "comment", "2/5,678"},
		"a,b\nx,\nw,0\ny,1,\nz,2,3":                         {"a/b", "x/", "w/0", "y/1/", "this row has 3 cells, but the header has 2: put quotes around a cell that holds ','"},
		"1 2 3":                                             nil,
	} {
		assert.Equal(t, want, outline(text, "2"), "%q", text)
	}
}
