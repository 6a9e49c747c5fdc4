package main

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A brought is a text that somebody gives to a command on standard input, and what
// must come of it: numbers, and a part of the one line on standard error, if any.
type brought struct{ text, line, want, says string }

func (b brought) invoke(t *testing.T) outcome { return invoke(t, b.text, strings.Fields(b.line)...) }

func assertRead(t *testing.T, cases []brought) {
	t.Helper()
	for _, c := range cases {
		got := c.invoke(t)
		assert.Equal(t, outcome{exitOK, oneALine(c.want), got.stderr}, got, "%+v", c)
		if c.says == "" {
			assert.Empty(t, got.stderr, "%+v", c)
		} else {
			assert.Regexp(t, "^bigmul: (note|warning): .*\n$", got.stderr, "%+v", c)
			assert.Contains(t, got.stderr, c.says, "%+v", c)
		}
	}
}

const (
	product   = "mul --list - "
	echoList  = "poly mul - 1 "
	csvTable  = "n,Value\n1,2\n2,5\n3,10\n"
	oeisBFile = "26 101\n27 103\n28 107\n"
)

func TestEveryListReadsTheSameTexts(t *testing.T) {
	for text, says := range map[string]string{
		"factor\n12\n3456\n789":                        `note: standard input: skipped the header "factor"`,
		"My numbers\n\nvalue\n-----\n12\n3456\n\n789":  "the last of 2 lines",
		"Title\n\"\"\nvalue\n12\n3456\n789":            "the last of 2 lines",
		"Top 3\r12\r3456\r789":                         `warning: standard input: skipped the header "Top 3"`,
		"# a comment, with 1 \"\n12\n3456 # more\n789": "",
		"// one\n12\n  // two\n3456\n789":              "",
		"```text\n12\n3456\n789\n```\n":                "",
		"12,3456,789":                                  "",
		"12;3456;789":                                  "",
		"12 3456 789":                                  "",
		"[12, 3456, 789]":                              "",
		"{12, 3456, 789}":                              "",
		"(12, 3456, 789)":                              "",
		"[\n  \"12\",\n  '3456',\n  “789”\n]":          "",
		"\"12\"\n\"3,456\"\n\"789\"":                   "",
		"12.0\n3456.00\n7.89e2":                        "",
		"12\n3\u00A0456\n789":                          "",
		"(2+1)*4, 2^7*3^3 6! + 69":                     "",
	} {
		assertRead(t, []brought{
			{text, product, "32721408", says},
			{text, echoList, "12 3456 789", says},
			{text, "poly eval 0,1 - --mod 1e9+7", "12 3456 789", says},
			{text, "crt --split 5000 -", "8 1544 266", says},
		})
	}
}

func TestTables(t *testing.T) {
	for _, delimiter := range []string{",", ";", "\t", " ", " | ", ", "} {
		table := strings.ReplaceAll(csvTable, ",", delimiter)
		for _, line := range []string{product, echoList, "crt --split 5 -"} {
			invoke(t, table, strings.Fields(line)...).assertFails(t, exitFailure, `the 2 columns "n, Value": choose one with --column`)
		}
		assertRead(t, []brought{
			{table, echoList + "--column 2", "2 5 10", "skipped the header"},
			{table, echoList + "-q --column vALUE", "2 5 10", ""},
			{table, "mul - -q --verify --column value", "100", ""},
			{table, "poly interp - -q", "1 0 1", ""},
		})
	}
	assertRead(t, []brought{
		{oeisBFile, product + "--column 2", "1113121", ""},
		{"# b-file\n" + oeisBFile, "poly eval - 1 --column 1", "81", ""},
		{"value\n2\n5", product + "-q --column value", "10", ""},
		{"Ann,2\nBob,5\n", product + "--column 2", "10", ""},
		{"name,2024\n1,2\n2,5\n", product + "--column 2024", "10", "warning"},
		{"Title,,\n,,\nn,\"a, b\",v\n1,\"x\ny\",\"1,000\"\n,,\n2,,5\n", echoList + "-q --column v", "1000 5", ""},
		{"| n | v |\n|---|--:|\n| 1 | 2 |\n| 2 | 2^3 |\n", echoList + "-q --column v", "2 8", ""},
		{"n,v\n,2\n2,5", echoList + "-q --column v", "2 5", ""},
		{"n,v\nabout 1,2\n2,5", echoList + "-q --column v", "2 5", ""},
		{"n,name,v\n1,R&amp;D,2\n2,b,5", echoList + "-q --column v", "2 5", ""},
		{"1 1,234\n2 5,678\n", echoList + "--column 2", "1234 5678", ""},
		{"v,x,n\n2,a,1\n5,b,2\n", "poly interp - -q --column n,v", "-1 3", ""},
		{"[(1,2),(2,5),(3,10)]", "poly interp -", "1 0 1", ""},
		{"(1, 2)\n(2, 5)\n(3, 1e1)", "poly interp -", "1 0 1", ""},
		{"[[1,2],[2,5]]", product + "--column 2", "10", ""},
	})
	inNewDir(t, map[string]string{"t.csv": "r,m\n2,3\n3,5\n2,7\n"})
	assert.Equal(t, outcome{0, "23\n", ""}, invokeLine(t, "crt @t.csv @t.csv --column r,m -q"))
	invokeLine(t, "crt @t.csv 3,5,7 --column r,m -q").assertFails(t, exitUsage, "names 2 columns, but the number of tables is 1")
	invokeLine(t, "mul 2,3 --column 2").assertFails(t, exitUsage, "no operand is a table")
}

func TestDoubtfulTextKeepsItsValueAndGetsAWarning(t *testing.T) {
	assertRead(t, []brought{
		{oeisBFile, product + "-q", "19883324732121", "if these are 2 columns, --column picks one"},
		{"26,101\n27,103", product, "707415403", "--column"},
		{"1,2\n2,5\n3,10", echoList, "1 2 2 5 3 10", "--column"},
		{"1,2\n2,5\n3,10", product, "600", "--column"},
		{"3  1 2 1", echoList, "3 1 2 1", "--counted"},
		{"1.23457E+19", "mul -", "12345700000000000000", "may have rounded"},
		{"a,b\n1,2\n2,1E+15", "mul - -q --column b", "2000000000000000", "line 3, column 3: a spreadsheet"},
		{"1,000", echoList, "1", "--lines"},
		{"7\n1,234\n8", echoList, "7 1 234 8", "--lines"},
		{"2,34\n1,234\n5", product, "79560", "put it in quotes"},
		{"1;1,500\n2;3", product + "--column 2", "4500", "decimal comma"},
		{"1,2\n2,5\nTotal,7", product + "--column 2", "70", "if it is a total"},
		{"100,200,300", product + "-q", "100200300", "read as one number"},
		{"Factors\n100 200 300\n", product + "-q", "100200300", "read as one number"},
		{"2\n3\n\nTotal 6", product + "-q", "6", `skipped the footer "Total 6"`},
		{"2\n3\nSource: a book", product + "-q", "6", "skipped the footer"},
		{"", "mul --list 12,345", "4140", "use --lines"},
		{"ff\n12", product + "-q", "12", "--input-base 16"},

		// The other readings, and texts that leave no doubt.
		{"3  1 2 1", echoList + "--counted", "1 2 1", ""},
		{"3 7  1 2 1", echoList + "--counted", "1 2 1", ""},
		{"7\n1,234\n8", echoList + "--lines", "7 1234 8", ""},
		{oeisBFile, "mul - --lines", "19883324732121", ""},
		{"12,345,000", product, "12345000", ""},
		{"(12,345,678)", product, "2806920", ""},
		{"1,234\n5,678", product, "7006652", ""},
		{"", "mul --list 100,200,300", "6000000", ""},
		{"", "mul --list 100,200,300 --lines", "100200300", ""},
		{"", "mul --list 1,000 7", "7000", ""},
		{"101,103", echoList, "101 103", ""},
		{"4  1 2 1", echoList, "4 1 2 1", ""},
		{"2.5e6", "mul - 1.23457E+6", "3086425000000", ""},
	})
}

func TestRefusalsNameTheCauseAndTheWayOut(t *testing.T) {
	for _, c := range []brought{
		{text: "1z\n3\n5", line: product, says: "line 1, column 2: unexpected 'z': text is no number"},
		{text: "–5\n3", line: product, says: "write - for a minus sign"},
		{text: "$12\n3", line: product, says: "line 1, column 1"},
		{text: "factor\nabout 12\n3", line: product, says: "line 2, column 1"},
		{text: "factor\n\"\"\n3", line: product, says: "missing between the quotes"},
		{text: "NaN\n3", line: product, says: "missing value"},
		{text: "2\n#N/A\n3", line: product, says: "missing value"},
		{text: "2\n1.000", line: product, says: "write 1000 or 1"},
		{text: "2\n2024-01-02", line: product, says: "could be a date"},
		{text: "2\n(35)", line: product, says: "accountant's negative"},
		{text: "7 // 2", line: product, says: "write / for a division"},
		{text: `{"a": [1, 2]}`, line: product, says: "unexpected 'a'"},
		{text: "c3ff", line: "mul -", says: "--input-base 16"},
		{text: "factor\n2\n3", line: "mul -", says: "use --list"},
		{text: "[[1,2],[2,5]]", line: echoList, says: "--column picks one of the 2"},
		{text: "Ann,2\nBob,5", line: echoList, says: "use --column"},
		{text: csvTable, line: product + "--column 3", says: `no --column "3": the table has the 2 columns "n, Value"`},
		{text: "n,value\n", line: product + "--column value", says: "no rows"},
		{text: "a,A\n1,2", line: product + "--column a", says: "two columns are named"},
		{text: csvTable + "4,1,700", line: product + "--column 2", says: "line 5, column 1: this row has 3 cells"},
		{text: "n,v\n1,1,700\n2,1,800", line: product + "--column 2", says: "but the header has 2"},
		{text: csvTable + "4,", line: product + "--column 2", says: "column 2 is empty"},
		{text: csvTable + "4,1x", line: product + "--column 2", says: "line 5, column 4"},
		{text: csvTable + "\"4,1\n5,6", line: product + "--column 2", says: "line 5, column 1: this row is not CSV"},
		{text: "1,2,3\n4,5,6", line: "poly interp -", says: "--column 1,3"},
		{text: "1,2", line: "poly interp -", says: "as a second operand"},
		{text: "[(1),(2)]", line: "poly interp -", says: "as a second operand"},
		{text: "[(1,2),(3)]", line: "poly interp -", says: "this row has 1 numbers, but the first has 2"},
		{text: "(x+1)/2", line: echoList, says: "only a number can be divided"},
		{text: "(x+1)^1e7", line: echoList, says: "needs about"},
		{text: "(x+1)(y+1)", line: echoList, says: "one variable"},
		{text: "(x+1", line: echoList, says: "never closed"},
		{text: "2e-1", line: echoList, says: "not a whole number"},
		{text: "10^1e15 / 3", line: "mul -", says: "needs about"},
		{text: "2\n3\nfive", line: product, says: "line 3, column 1"},
		{text: "2\n3\nabout 5", line: product, says: "line 3, column 1"},
		{text: "2 #N/A 3", line: product, says: "missing value"},
		{text: "x^2+y", line: echoList, says: "one variable"},
		{text: "2^x", line: echoList, says: "an exponent must be a number"},
		{text: "x^1e17", line: echoList, says: "needs about"},
	} {
		c.invoke(t).assertFails(t, exitFailure, c.says)
	}
}

func TestEveryBaseReadsBack(t *testing.T) {
	const list = "-487\n0\n177\n1000000000000000000000000000007\n-11\n"
	for base := 2; base <= big.MaxBase; base++ {
		written := invoke(t, list, "poly", "mul", "-", "1", "--base", fmt.Sprint(base)).stdout
		assert.Equal(t, outcome{0, list, ""}, invoke(t, written, "poly", "mul", "-", "1", "--input-base", fmt.Sprint(base)), base)
		if !slices.Contains([]int{2, 12, 16, 36, 37, 62}, base) { // where letters change their meaning
			continue
		}
		for i, number := range strings.Fields(written) {
			got := invoke(t, number, "mul", "-", "-q", "--verify", "--input-base", fmt.Sprint(base))
			assert.Equal(t, outcome{0, strings.Fields(list)[i] + "\n", ""}, got, base)
		}
	}
	assertRead(t, []brought{
		{"1e7", "mul -", "10000000", ""},
		{"1e7", "mul - --input-base 16", "487", ""},
		{"0b1", "mul - -ff 0x2 --input-base 16", "-90270", ""},
		{"ff\nb", product + "--input-base 16", "2805", ""},
		{"00:c3:\n    5a:7f", "mul - --wrapped --input-base 16", "12802687", ""},
		{"10", "pow 10 10 --mod @- --input-base 3", "0", ""},
	})
}

func TestFormulasWhereverANumberIsTyped(t *testing.T) {
	factorial := strings.TrimSpace(invokeLine(t, "factorial 100").stdout)
	for line, want := range map[string]string{
		"mul 2^127-1":                 "170141183460469231731687303715884105727",
		"mul 1e9+7":                   "1000000007",
		"mul 3*2^189+1":               "2353913150770005286438421033702874906038383291674012942337",
		"mul 100!":                    factorial,
		"mul (2^61-1)^2":              "5316911983139663487003542222693990401",
		"mul (10^19-1)/9":             "1111111111111111111",
		"mul 100!/98! 2¹⁰":            "10137600",
		"mul 31#+1":                   "200560490131",
		"mul --list 5#,12/4":          "90",
		"fib 1000!/999!/100":          "55",
		"pow 2 10/2 --mod 5#":         "2",
		"2^100":                       "1267650600228229401496703205376",
		"-(2+3)":                      "-5",
		"--base 16 -255":              "-ff",
		"mul 2^3^2 -(1+1)":            "-1024",
		"fib 2^3+2":                   "55",
		"pi 3!-4":                     "3.14",
		"pow 3 1e30 --mod 1e9+7":      "965115194",
		"pow -2 -3 --mod 11":          "4",
		"pow 5 -1 --mod 1":            "0",
		"pow 3 2^521-2 --mod 2^521-1": "1",
		"pow -1 1e30":                 "1",
		"pow -1 1e3000+1":             "-1",
		"pow 0 1e30":                  "0",
		"crt 899,66,15 935,867,61":    "883539",
		"crt 3,5 2^2,3! --centered":   "-1",
	} {
		assert.Equal(t, outcome{0, want + "\n", ""}, invokeLine(t, line+" --verify -q"), line)
	}
	assertLists(t, map[string]string{"poly mul 10!+1,20!,(2^70)^1e18 1 --mod 2^4-5": "0 0 1", "poly mul 22!/21!/2,11#,7# 1 --mod 11": "0 0 1"})
	for line, cause := range map[string]string{
		"mul 10^10^10^10": "the exponent is too large",
		"mul " + strings.Repeat("(", 10000) + "1" + strings.Repeat(")", 10000): "the limit is 100",
		"mul 10/4":         "leaves a remainder, 2,",
		"pi 10/4":          "leaves a remainder",
		"2^127 -1":         "put quotes around a formula",
		"mul 2^127 + 1":    "put quotes around the whole formula",
		"pow 2 1e30":       "unless there is a --mod",
		"pow 1 1-1e3000":   "must not be negative",
		"pow 2 3 --mod 0":  "must be at least 1",
		"pow 2 3 --mod ff": "write 0x before",
	} {
		invokeLine(t, line).assertFails(t, exitUsage, cause)
	}
	invokeLine(t, "pow 2 -1 --mod 6").assertFails(t, exitFailure, "2 has no inverse modulo 6")
	invokeLine(t, "mul 0*10^10^15").assertFails(t, exitFailure, "needs about")
}

func TestPolynomialsAsWritten(t *testing.T) {
	for text, want := range map[string]string{
		"x^2+3*x+1": "1 3 1", "X**2 - 1": "-1 0 1", "3t^2 + t": "0 1 3", "-x": "0 -1", "-x^2 -1": "-1 0 -1", "3k^2+k": "0 1 3",
		"0x^2 + 0x10 x": "0 16", "(2^3-1)x + x*x*2 - x + 1e3": "1000 6 2", "x^3 +\n  2*x\n  - 5\n": "-5 2 0 1", "λ − 1": "-1 1",
		"(x+1)^2": "1 2 1", "(x+1)*(x-1)": "-1 0 1", "x²+1": "1 0 1", "-(x-1)²": "-1 2 -1", "2x(x+1)(x-1) + 6/3": "2 -2 0 2",
		"((x+1)^2-1)^2": "0 0 4 4 1", "(x+1)^0": "1", "(x-x)^2": "0", "(x+1)*\n(x+2)": "2 3 1", "(2k+1)(k+1)": "1 3 2",
		"e^2+2e+1": "1 2 1", "2e-1+e^2": "-1 2 1", "(1e1-7)!x + (-0x10)": "-16 6", "e + 1e3": "1000 1", "x + 2e+1": "20 1",
	} {
		assert.Equal(t, outcome{0, oneALine(want), ""}, invoke(t, "", "poly", "mul", text, "1"), text)
	}
	assertRead(t, []brought{{"x\n-1\n-2", echoList, "-1 -2", "header"}, {"", "poly eval (x+1)^1e5 1,2 --mod 101", "1 1", ""}})
}

func TestALetterIsTheVariableIfAnyOperandSaysSo(t *testing.T) {
	assertRead(t, []brought{
		{"", "poly mul k+1 2k+1", "1 3 2", ""},
		{"2k+1", "poly mul - k+1", "1 3 2", ""},
		{"", "poly mul 3T-1 T", "0 -1 3", ""},
		{"", "poly mul 2e+1 e^2", "0 0 1 2", ""},
		{"", "poly mul 2e-1 e", "0 -1 2", ""},
		{"", "poly mul 2M 3M^2", "0 0 0 6", ""},
		{"", "poly mul 2*k+1 1", "1 2", ""},
		{"", "poly mul 1e3 e", "0 1000", ""},
		{"", "poly mul 1,2k 1", "1 2000", ""},
		{"", "poly mul -q 2k+1 1", "2001", "if it is the variable, write * before it"},
		{"", "poly mul -q 2e+1 x", "0 20", "'e' was read as part of a number"},
		{"", "poly eval -q 3T-1 5", "2999999999999", "'T' was read as part of a number"},
		{"3k -1", echoList, "3000 -1", "'k' was read as part of a number"},
	})
}

func TestHintsAreTrue(t *testing.T) {
	for text, hint := range map[string]string{
		"2(3+4)": "write * beside the bracket", "(1+2)(3+4)": "write * beside the bracket", "(1+2)3": "write * beside the bracket",
		"2^{100}": "only round brackets", "2*[3+4]": "only round brackets",
		"sqrt(2)": "no functions", "gcd(12,18)": "no functions", "1+abs(2)": "no functions",
		"2^127 -1": "a space on both sides or on neither", "6 x 7": "write * to multiply", "2 billion": "1G for a billion",
		"100! // factorial(98)": "write / for a division", "7 //2": "write / for a division",
	} {
		for _, args := range [][]string{{text}, {"mul", text}, {"pow", text, "2"}, {"fib", text}} {
			got := invoke(t, "", args...)
			got.assertFails(t, exitUsage, hint)
			assert.NotContains(t, got.stderr, "--wrapped")
		}
	}
	got := invokeLine(t, "pi 1b")
	got.assertFails(t, exitUsage, "1G for a billion")
	assert.NotContains(t, got.stderr, "hexadecimal")
	assert.NotContains(t, invoke(t, "12\n-34", "mul", "-").stderr, "--wrapped")
}

func TestPublishedListsHaveTitlesAndFooters(t *testing.T) {
	for _, text := range []string{"Ten Primes\n(the 10th is 29)\n\n2 3 5\nend.", "  The First Primes\r\n\r\n  2  3\r\n  5\r\n\r\nThe End\r\n"} {
		got := invoke(t, text, "mul", "--list", "-")
		assert.Equal(t, "30\n", got.stdout, got.stderr)
		assert.Regexp(t, "^bigmul: note: .* skipped the header .*\nbigmul: note: .* skipped the footer", got.stderr)
	}
}

func TestALongListIsMultipliedInRuns(t *testing.T) {
	var text strings.Builder
	for i := range 9000 {
		fmt.Fprintln(&text, -1-i)
	}
	text.WriteString("-1\n18446744073709551615\n18446744073709551616")
	want := invokeLine(t, "mul -1 9000! 2^128-2^64")
	require.Equal(t, want, invoke(t, text.String(), "mul", "--list", "-", "--verify", "-q"))
}
