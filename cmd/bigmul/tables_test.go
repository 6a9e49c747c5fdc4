package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// forEachSaving calls try with a table of two columns, whose second is "value", as
// programs save one, and with each way to ask for that column.
func forEachSaving(text string, try func(saved, line string)) {
	for i, delimiter := range []string{",", ";", "\t", "|", ", "} {
		for k, title := range []string{"", "\uFEFF", "A title\n\n", "Title,\n,\n", "# made by a program\n", "```csv\n"} {
			saved := strings.NewReplacer(",", delimiter, "\n", []string{"\n", "\r\n", "\r"}[(i+k)%3]).Replace(title + text)
			try(saved, "mul - -q --column value")
			try(saved, "mul - -q --column 2")
		}
	}
}

func TestEveryRecordUnderAHeaderIsARow(t *testing.T) {
	for text, want := range map[string]string{
		"tag,value\n#go,2\n#2 pencil,3\n//x,5\nApt #B,7":        "210",
		"tag,value\n#go,2\n#rust,3":                             "6",
		"name,value\n\"two\nlines\",2\nbeta,5\ngamma,7":         "70",
		"name,value\n(none),2\n5\" nail,5\n# a comment\n,7":     "70",
		"name,value # in kg\nalpha,2 # light\nbeta,5 // so, so": "10",
		"#,value\n1,2\n2,5":                                     "10",
		"# n,value\n1,2\n2,5":                                   "10",
	} {
		forEachSaving(text, func(saved, line string) { assertRead(t, []brought{{saved, line, want, ""}}) })
	}
	assertRead(t, []brought{
		{"name,value,note\nalpha,2,\"two\nlines\"\nbeta,5,x\ngamma,7,y", product + "-q --column value", "70", ""},
		{"# n,value\n1,2\n2,5", product + "--column n", "2", ""},
		{"# n value\n1 2\n2 5", product + "--column value", "10", ""},
		{"# value\n2\n5", product + "--column value", "10", ""},
		{"value\n1,234\n# a comment\n5", product + "-q --column value", "6170", ""},
		{"Details,Values,\nname,value,note\na,2,x\nb,5,y", product + "-q --column 2", "10", ""},
		{"name,2023,2024\na,1,2\nb,3,5", product + "--column 2024", "10", "header"},

		// Files of numbers alone keep their comments, and between spaces so does a sentence.
		{"# n, a(n)\n1,2\n# 2,3\n#3,4\n4,5", product + "--column 2", "10", ""},
		{"n value\n1 2\n# remark\n# 2 3\n3 5", product + "-q --column value", "10", ""},
	})
}

func TestAFaultyRowIsRefusedWhereverItStands(t *testing.T) {
	for cell, cause := range map[string]string{
		"": "column 2 is empty", "n/a": `the cell "n/a"`, "NaN": `the cell "NaN"`, "#DIV/0!": `the cell "#DIV/0!"`, "#N/A": "missing value",
		"-": `the cell "-"`, "about 2": `the cell "about 2"`, "２": "U+FF12", "1,7": "the header has 2: put quotes",
	} {
		for _, rows := range []string{"alpha,%s\nbeta,5\ngamma,7", "alpha,2\nbeta,%s\ngamma,7", "alpha,2\nbeta,5\ngamma,%s"} {
			forEachSaving("name,value\n"+fmt.Sprintf(rows, cell), func(saved, line string) {
				got := invoke(t, saved, strings.Fields(line)...)
				if !assert.Contains(t, got.stderr, cause, "%q %s", saved, line) {
					t.FailNow()
				}
				got.assertFails(t, exitFailure, ", line ")
			})
		}
	}
}

func TestDoubtfulRowsGetAWarning(t *testing.T) {
	const byName, byNumber = "mul - -q --column value", "mul - -q --column 2"
	assertRead(t, []brought{
		{"name,value\nalpha,2\nbeta,5\nTotal,7", byName, "70", `line 4, column 1: the row with "Total"`},
		{"value,name\n2,alpha\n7,SUM:\n5,beta", byName, "70", `"SUM:"`},
		{"name,value\nSummer,2\nTotally,5", byName, "10", ""},
		{"#go,2\nplain,5\nx,7", byNumber, "70", "starts like a comment"},
		{"n,value\n1,2\n# seen in May, 7\n2,5", byName, "70", "starts like a comment"},
		{"tag,value\na,2\n#2 pencil, red,3\nb,5", byName, "10", "skipped as a comment"},
		{"name,value\nalpha\nbeta,5\ngamma,7", byNumber, "35", "if it is the header"},
		{"alpha,\nbeta,5\ngamma,7", byNumber, "35", "if it is a row"},
		{"Primes, by me\nn,value\n1,2\n2,5", byNumber, "10", "if it is the header"},
	})
}

func TestColumnNames(t *testing.T) {
	const sizes = "n,\"size, in\",\"5\"\" nails\"\n1,2,7\n2,5,9\n"
	for column, want := range map[string]string{"size, in": "10\n", `"size, in"`: "10\n", `5" nails`: "63\n"} {
		assert.Equal(t, want, invoke(t, sizes, "mul", "-", "--column", column).stdout, column)
	}
	for column, want := range map[string]string{"n,size, in": "-1 3", "1,3": "5 2"} {
		assert.Equal(t, oneALine(want), invoke(t, sizes, "poly", "interp", "-", "--column", column).stdout, column)
	}
	assertRead(t, []brought{
		{"y,x\n2,1\n3,2", "poly interp - -q", "1 1", ""},
		{"Y;note;X\n2;a;1\n3;b;2", "poly interp - -q", "1 1", ""},
		{"y,x\n(2,1)\n(3,2)", "poly interp - -q", "1 1", ""},
		{"[]", "poly interp -", "0", ""},
		{"# pairs\n(1,2)\n(2,3)", "poly interp -", "1 1", ""},
		{"# pairs\n[(1,2),(2,3)]", "mul - --column 2", "6", ""},
		{"n value # in kg\n1 2\n2 3", "mul - -q --column value", "6", ""},
		{"# y x\n2 1\n3 2", "poly interp - -q", "1 1", ""},
		{"y,x\n2,1\n3,2", "poly interp - -q --column 1,2", "-1 1", ""},
		{"value,n\n2,1\n3,2", "poly interp - -q", "-1 1", "--column 2,1"},
		{"y,z\n2,1\n3,2", "poly interp - -q", "-1 1", ""},
	})
}

func TestWideTables(t *testing.T) {
	wide := func(columns int) string { return strings.Repeat("1,2,3,4,5"+strings.Repeat(",6", columns-5)+"\n", 3) }
	assertRead(t, []brought{{wide(20000), "mul - --column 5", "125", ""}, {wide(1 << 16), "mul - --column 65536", "216", ""}})
	invoke(t, wide(1<<16+1), "mul", "-", "--column", "5").assertFails(t, exitFailure, "more than 65536 cells, which is the limit")
}
