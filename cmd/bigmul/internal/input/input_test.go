package input

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

// piped returns a Reader whose standard input is text.
func piped(text string) *Reader { return &Reader{Stdin: strings.NewReader(text)} }

func values(numbers ...Number) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = n.Build(mul.Serial, nil).String()
	}
	return strings.Join(texts, " ")
}

func listValues(l *List) string {
	var large []*big.Int
	for _, n := range l.Large() {
		large = append(large, n.Build(mul.Serial, nil))
	}
	return strings.Trim(fmt.Sprint(l.Integers(large)), "[]")
}

var spellings = map[string]string{
	"0": "0", "-0": "0", "000": "0", "007": "7", "-010": "-10", "+12": "12", "−12": "-12",
	"1_000_000": "1000000", "1_0": "10", "1,000,000": "1000000", "-12,345": "-12345",
	"1 234 567": "1234567", "1\u00A0234\u00A0567": "1234567", "1\u202F234": "1234", "1\u2009234": "1234",
	"1'234'567": "1234567", "1’234": "1234",
	"1e6": "1000000", "1E+06": "1000000", "2.5e6": "2500000", "-1.50e1": "-15", "0.5e1": "5", "1200e-2": "12",
	"1,234.5e1": "12345", "0e-7": "0", "0e999999999999": "0", "1e0": "1",
	"10^6": "1000000", "2^64": "18446744073709551616", "-2^3": "-8", "0^0": "1", "7^0": "1", "0x10^2": "256", "1^999999999999": "1",
	"1M": "1000000", "500k": "500000", "500K": "500000", "2.5G": "2500000000", "1T": "1000000000000",
	"1 500k": "1500000", "1,500.5k": "1500500",
	"0xff": "255", "0XFF": "255", "-0xdead_BEEF": "-3735928559", "0x_1": "1", "0x1e5": "485", "0x0b1": "177",
	"0b101": "5", "0B101": "5", "0o17": "15", "0O17": "15",
	" \t12 \t": "12", "\r\n\r\n12\r\n\r\n": "12", "\r12\r": "12", "\uFEFF12": "12", "12\u00A0": "12",
	"12.0": "12", "3.00": "3", "1234.000": "1234", `"1,234"`: "1234", "# a comment\n12 # more": "12",
	"12 / 4*2": "6", "2*6 ÷ -4": "-3", "2^(1000!/999!/500)": "4", "(10^9999/10^9999)^1e18": "1", "0#": "1", "2#": "2", "30#": "6469693230", "3#^2": "36",
	"2^3^2": "512", "2**3": "8", "1e3^2": "1000000", "1 - 2": "-1", "2×3·4−1": "23", "2*-3": "-6", "(-2)^2": "4", "3!^2": "36", "2^3!": "64",
	"-12\\\n34\\\n5\n": "-12345", "12\\\r\n34\r\n": "1234", "12\\ \n  34": "1234",
}

func TestSpellings(t *testing.T) {
	for text, want := range spellings {
		for _, arg := range []string{text, "-"} {
			n, err := piped(text).Operand(arg)
			if assert.NoError(t, err, "%q", text) {
				assert.Equal(t, want, values(n), "%q", text)
			}
		}
	}
}

var refusals = map[string]string{
	"":                       "input: empty",
	" \r\n":                  "input: empty",
	"-":                      "column 2: a digit is missing",
	"--5":                    "column 2: unexpected '-'",
	"- 5":                    "column 2: unexpected ' '",
	"–5":                     "column 1: unexpected '–' (U+2013)",
	"5-":                     "column 3: a digit is missing",
	"12x4":                   "line 1, column 3: unexpected 'x'",
	"\n\r\n\r−1\u00A0234x":   "line 4, column 7: unexpected 'x'",
	"1\\\n2\\\n3x":           "line 3, column 2",
	"１２":                     "(U+FF11)",
	"1.5":                    "column 2: only whole numbers",
	"1.000":                  "never groups thousands",
	"1.000.000":              "never groups thousands",
	"1.":                     "column 2: a point without digits",
	".5e1":                   "column 1: a digit must come before",
	"1.25e1":                 "not a whole number",
	"15e-1":                  "not a whole number",
	"1e-4611686018427387903": "not a whole number",
	"1.2345k":                "not a whole number",
	"1,5":                    "column 2: a comma must set off thousands",
	"12,34":                  "column 3: a comma",
	"1,00,000":               "column 2: a comma",
	"1,000,00":               "column 6: a comma",
	"1234,567":               "a comma",
	"1,2345":                 "a comma",
	"0,123":                  "a comma",
	"1,000,":                 "column 6: unexpected ','",
	"1,500E+03":              "decimal comma",
	"1,500k":                 "column 2: a comma before an exponent or a suffix",
	"2,500M":                 "decimal comma",
	"1'23":                   "an apostrophe",
	"1,000 000":              "column 6: digits are grouped by both ',' and ' '",
	"1_000,000":              "grouped by both",
	"1__0":                   "column 2: unexpected '_'",
	"_1":                     "unexpected '_'",
	"12 34":                  "column 3: a space must set off thousands",
	"1234 567":               "column 5: a space",
	"123\t456":               "column 5: a second number",
	"123  456":               "a second number",
	"123 -456":               "a second number",
	"0xff ff":                "a second number",
	"1e1 000":                "a space inside an exponent",
	"12\n34\n":               "line 2, column 1: several lines of digits",
	"12\n\n-34\n":            "line 3, column 1: several lines",
	"12\nend":                "line 2, column 1: unexpected 'e'",
	"12\\\n":                 "column 3: a backslash",
	"12\\\n\n34":             "a backslash",
	"12\\34":                 "a backslash",
	"1e":                     "column 3: a digit is missing",
	"1e99999999999999999999": "exponent is too large",
	"3k^2":                   "could be a variable",
	"2^1 000":                "a space inside an exponent",
	"2^2^62":                 "exponent is too large",
	"((((((9^1e18)^1e18)^1e18)^1e18)^1e18)^1e18)": "too large for any memory",
	"5!!":     "double factorial",
	"(-1)!":   "must not be negative",
	"1e10!":   "must be below 2^32",
	"(1+2":    "column 1: '(' is never closed",
	"(1,234)": "column 3: unexpected ','",
	`"12`:     "never closed",
	"6/2":     "could be a date", "2024/1/2": "could be a date", "7 / 2": "column 5: this division leaves a remainder, 1,", "1 / (2-2)": "a division by zero",
	"6 % 2": "the operators are", "12 // 3": "write / for a division", "2^(7/2)": "remainder", "9^9^9 / 3": "too large to work out", "1234²": "(U+00B2)",
	"5##": "column 3: unexpected '#'", "1e10#": "before # is too large",
	"1*-2^2":         "column 3: -a^n",
	"2^-1":           "exponent must not be negative",
	"-2^2":           "column 1: -a^n with an even n",
	"1m":             "column 2: unexpected 'm': the suffixes are",
	"1Ki":            "unexpected 'i'",
	"1MB":            "unexpected 'B'",
	"0x":             "a digit is missing",
	"0xfg":           "unexpected 'g'",
	"0x1k":           "unexpected 'k'",
	"0x1,000":        "unexpected ','",
	"0b12":           "column 4: '2' is not a digit in base 2",
	"0b1e1":          "'e' is not a digit in base 2",
	"0o8":            "'8' is not a digit in base 8",
	"ff":             "unexpected 'f'",
	"1\xA0234":       "column 2: byte 0xA0 is not UTF-8",
	"12\n\uFEFF34":   "byte-order mark inside",
	"1\x002\x00":     "column 2: a zero byte",
	"\x001\x002":     "UTF-16 without a byte-order mark",
	"\xFF\xFE1\x002": "column 2: a damaged character",
}

func TestRefusals(t *testing.T) {
	for text, want := range refusals {
		_, err := piped(text).Operand("-")
		assert.ErrorContains(t, err, want, "%q", text)
	}
}

func TestErrorsNameTheirSourceBriefly(t *testing.T) {
	t.Chdir(t.TempDir())
	long := strings.Repeat("7", 1<<20) + "é"
	require.NoError(t, os.WriteFile("long.txt", []byte("\n"+long), 0o666))
	for _, c := range []struct {
		arg, want string
		typed     bool
	}{
		{"12x4", `operand "12x4", column 3: unexpected 'x'`, true},
		{"1\n2x", `operand "1\n2x", line 2, column 1: `, true},
		{long, `operand "7777777777777777...77777777777777é", column 1048577: `, true},
		{"long.txt", "put @ before its name", true},
		{"@", "name is missing", true},
		{"@long.txt", `file "long.txt", line 2, column 1048577: unexpected 'é'`, false},
		{"@missing.txt", `file "missing.txt": `, false},
		{"@.", `file ".": `, false},
	} {
		_, err := new(Reader).Operand(c.arg)
		var fault *Error
		require.ErrorAs(t, err, &fault)
		assert.Contains(t, err.Error(), c.want)
		assert.Less(t, len(err.Error()), 250)
		assert.Equal(t, c.typed, fault.Typed, c.want)
	}
}

func TestCount(t *testing.T) {
	for text, want := range map[string]uint64{
		"0": 0, "-0": 0, "1000000": 1e6, "1_000_000": 1e6, "1,000,000": 1e6, "1e6": 1e6, "2.5e6": 2.5e6,
		"10^6": 1e6, "2^64-59": 1<<64 - 59, "1M": 1e6, "500k": 5e5, "18446744073709551615": math.MaxUint64,
	} {
		got, err := Count("count", text)
		require.NoError(t, err)
		assert.Equal(t, want, got, text)
	}
	for text, want := range map[string]string{
		"-5": `count "-5", column 1: the number must not be negative`, "−1e3": "negative", "-0^3x": "unexpected",
		"2^64": "too large", "1e999999999999": "too large", "1.5": "whole", "": "empty", "@n.txt": "unexpected '@'",
	} {
		_, err := Count("count", text)
		assert.ErrorContains(t, err, want, text)
	}
}

// encoded returns text in UTF-16 or UTF-32.
func encoded(t *testing.T, e encoding, text string) []byte {
	data, err := binary.Append(nil, e.order, []rune(text))
	if e.unitBytes == 2 {
		data, err = binary.Append(nil, e.order, utf16.Encode([]rune(text)))
	}
	require.NoError(t, err)
	return data
}

func TestWideCharactersAreDecodedAcrossBlocks(t *testing.T) {
	text := strings.Repeat("𝜋≈3", 20000) // the first takes two units of UTF-16
	for _, e := range encodings[1:] {
		got, err := io.ReadAll(decode(bytes.NewReader(encoded(t, e, "\uFEFF"+text))))
		require.NoError(t, err)
		assert.Equal(t, text, string(got))
	}
	for damaged, want := range map[string]string{
		"\xFE\xFF\xD8\x35\x001":                    "\uFFFD1",
		"\xFE\xFF\x001\xDF\x0B":                    "1\uFFFD",
		"\x00\x00\xFE\xFF\xFF\xFF\xFF\xFF\x00\x00": "\uFFFD\uFFFD",
	} {
		got, err := io.ReadAll(decode(strings.NewReader(damaged)))
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}

func TestEncodings(t *testing.T) {
	const text = "\uFEFF\r\n−1\u00A0234\u00A0567\r\n"
	contents := [][]byte{[]byte(text)}
	for _, e := range encodings[1:] {
		contents = append(contents, encoded(t, e, text))
	}
	require.Contains(t, string(contents[3]), "\xFF\xFE\r\x00\n\x00\x12\x221\x00", "UTF-16 as PowerShell writes it")
	for _, content := range contents {
		path := filepath.Join(t.TempDir(), "a.txt")
		require.NoError(t, os.WriteFile(path, content, 0o666))
		r := Reader{Stdin: iotest.OneByteReader(bytes.NewReader(content))}
		for _, arg := range []string{"@" + path, "-"} {
			n, err := r.Operand(arg)
			require.NoError(t, err, "%q", content)
			assert.Equal(t, "-1234567", values(n))
		}
	}
}

func TestWrapped(t *testing.T) {
	for text, want := range map[string]string{
		"12\n34\n": "1234", " -1 2\r\n\r\n3\t4 ": "-1234", "0xff\nff": "65535", "1,234,\n567": "1234567", "12\\\n34": "1234",
	} {
		n, err := piped(text).Wrapped("-")
		require.NoError(t, err)
		assert.Equal(t, want, values(n))
	}
	_, err := piped("12\n-34").Wrapped("-")
	assert.ErrorContains(t, err, "line 2, column 1: unexpected '-'")
}

func TestFactors(t *testing.T) {
	numbers, err := piped("\n1\r\n-2\n\n 1,000 \n1 000\n12\\\n34\n0x10").Factors("-")
	require.NoError(t, err)
	assert.Equal(t, "1 -2 1000 1000 1234 16", listValues(numbers))
	for text, want := range map[string]string{"\n": "empty", "1\n2\n3x\n": "line 3, column 2"} {
		_, err := piped(text).Factors("-")
		assert.ErrorContains(t, err, want)
	}
}

var lists = map[string]string{
	"1,2,3": "1 2 3", "-1; −2;+3": "-1 -2 3", "1 2\t3": "1 2 3", "1\r\n2\r\n\r\n3\r\n": "1 2 3", "7": "7",
	"[1, 2]": "1 2", " ( 1 , 2 ) \n": "1 2", "{\n1,\n2,\n}": "1 2", "1,2,": "1 2", "[]": "", "[ ]": "",
	"1,000": "1 0", "1 234": "1 234", "1_000,1'000": "1000 1000", "2^3,100,1e2,100": "8 100 100 100",
	"0xff,2.5k": "255 2500", "1,\u00A02": "1 2", "12\\\n34\n5": "1234 5", "\xFF\xFE1\x00,\x002\x00": "1 2",
	"1 -2": "1 -2", "1 - 2, 3": "-1 3", "(1+2)*3,(4+0)": "9 4", "(5)": "5", "2*3,100": "6 100", "1\u00A0000": "1000",
	"9999999999999999999,18446744073709551615,18446744073709551616,-0,1": "9999999999999999999 18446744073709551615 18446744073709551616 0 1",
}

func TestList(t *testing.T) {
	for text, want := range lists {
		numbers, err := piped(text).List("-")
		if assert.NoError(t, err, "%q", text) {
			assert.Equal(t, want, listValues(numbers), "%q", text)
		}
	}
	for text, want := range map[string]string{
		"": "empty", "1,,2": "column 3: a number is missing before ','", ",1": "missing", "1;\n,2": "line 2, column 1",
		"[1,2": "column 1: '[' is never closed", "[1,2)": "unexpected ')'", "1,2]": "unexpected ']'", "[1] 2": "unexpected '2'",
		"[[1]]": "list of lists", "1-2": "a range", "1, - 2": "unexpected ' '", "1.5,2": "whole",
		"1\u00A00000,5": "could group digits",
	} {
		_, err := piped(text).List("-")
		assert.ErrorContains(t, err, want, "%q", text)
	}
}

func TestBitsAreKnownWithoutBuilding(t *testing.T) {
	for text, want := range map[string]float64{
		"0": 0, "1": 0, "0x100": 8, "2^1000000000000": 1e12, "1e999999999999": 999999999999 * math.Log2(10),
		"0001" + strings.Repeat("0", 500): 500 * math.Log2(10), "0b1" + strings.Repeat("0", 500): 500,
	} {
		n, err := new(Reader).Operand(text)
		require.NoError(t, err)
		assert.InDelta(t, want, n.Bits(), 0.01, text)
	}
}

// Each shape is long enough that a quadratic reader would take minutes.
func TestLongInputs(t *testing.T) {
	x := operand.Int(operand.Random(operand.Source(1), 1<<14))
	digits := x.Text(16)
	for _, between := range []string{"_", "\\\n", " \r\n"} {
		n, err := piped("0x" + strings.Join(strings.Split(digits, ""), between)).Wrapped("-")
		require.NoError(t, err)
		testkit.Equal(t, x, n.Build(mul.Serial, nil), "separated digits")
	}
	padding := strings.Repeat(" ", chunkBytes+1)
	n, err := piped(padding + strings.Repeat("0", chunkBytes) + "5" + padding).Operand("-")
	require.NoError(t, err)
	assert.Equal(t, big.NewInt(5), n.Build(mul.Serial, nil))
}

type endless byte

func (e endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(e)
	}
	return len(p), nil
}

func TestAdmitStopsReading(t *testing.T) {
	full := errors.New("full")
	admit := func(load Load) error {
		if load.Bytes > 3<<20 || load.Items > 2 {
			return full
		}
		return nil
	}
	r := Reader{Stdin: endless('1'), Admit: admit}
	_, err := r.Operand("-")
	assert.ErrorIs(t, err, full)
	assert.LessOrEqual(t, r.Load().Bytes, int64(3<<20))

	_, err = (&Reader{Admit: admit}).List("1,2,3")
	assert.ErrorIs(t, err, full)
	_, err = (&Reader{Stdin: endless(0)}).Operand("-")
	assert.ErrorContains(t, err, "zero byte")
}

func TestStandardInputFaults(t *testing.T) {
	r := piped("1")
	_, err := r.Operand("-")
	require.NoError(t, err)
	_, err = r.Operand("@-")
	assert.ErrorContains(t, err, "only once")

	for _, before := range []string{"1", "123456"} {
		r = &Reader{Stdin: io.MultiReader(strings.NewReader(before), failingReader{io.ErrUnexpectedEOF})}
		_, err = r.Operand("-")
		assert.EqualError(t, err, "standard input: unexpected EOF")
	}
}
