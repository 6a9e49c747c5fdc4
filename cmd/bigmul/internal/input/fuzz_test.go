package input

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb/field"
)

var (
	ignored      = regexp.MustCompile(`[\s\\_,"'’“”\x{A0}\x{2007}\x{2009}\x{202F}\x{FEFF}]`)
	oneLiteral   = regexp.MustCompile(`^[-+]?(0[xX][0-9a-fA-F]+|0[bBoO]\d+|[\d.]+([eE][-+]?\d{1,4})?)$`)
	plainInteger = regexp.MustCompile(`^[-+]?([0-9]+|0[xX][0-9a-fA-F]+)\n?$`)
	plainList    = regexp.MustCompile(`^-?\d+((, ?|;|\r?\n| )-?\d+)*\n?$`)
	plainTable   = regexp.MustCompile(`^(-?\d+,-?\d+\n){2,}$`)
	integer      = regexp.MustCompile(`-?\d+`)
	rewriting    = strings.NewReplacer("−", "-", "k", "e3", "K", "e3", "M", "e6", "G", "e9", "T", "e12")
)

// isCheap reports whether n is quick to build and to reduce, even the parts of it
// that only one of the two needs.
func isCheap(n Number) bool {
	return n.Bits() < 1e4 && (n.Formula == nil || !slices.ContainsFunc(n.Formula.Operands, func(n Number) bool { return !isCheap(n) }))
}

// requireConsistent holds the size and a residue of n against its value.
func requireConsistent(t *testing.T, n Number) {
	x := n.Build(mul.Serial, nil)
	require.LessOrEqual(t, float64(x.BitLen()), n.Bits()+1.01)
	if n.Formula == nil {
		require.InDelta(t, x.BitLen(), n.Bits(), 1.01)
	}
	for _, m := range []uint64{10, math.MaxUint64} {
		require.Equal(t, new(big.Int).Mod(x, new(big.Int).SetUint64(m)).Uint64(), n.residue(new(field.NewModulus(m))))
	}
}

// requireOneLine checks a message, which must also be fit for a terminal.
func requireOneLine(t *testing.T, message string) {
	if len(message) > 500 || strings.ContainsFunc(message, unicode.IsControl) {
		t.Fatalf("not one short line: %q", message)
	}
}

// fuzzed reads one text in every way, each time with a new Reader.
type fuzzed struct {
	*testing.T
	text string
	base int
}

var errFull = errors.New("full")

func (f fuzzed) reader(columns ...string) *Reader {
	r := piped(f.text)
	r.Base, r.Columns = f.base, columns
	r.Tell = func(_ Severity, message string) { requireOneLine(f.T, message) }
	r.Admit = func(load Load) error {
		if load.Items > 1<<16 || load.Bits > 1<<16 {
			return errFull // a polynomial of high degree, or a long division
		}
		return nil
	}
	return r
}

// outcome returns the values of a list, "refused", or "large".
func (f fuzzed) outcome(l *List, err error) string {
	if err != nil {
		requireOneLine(f.T, err.Error())
		return "refused"
	}
	for _, n := range l.Large() {
		if !isCheap(n) {
			return "large"
		}
		requireConsistent(f.T, n)
	}
	return listValues(l)
}

func (f fuzzed) number(n Number, err error) string { return f.outcome(ListOf(n), err) }

func (f fuzzed) polynomial() (*List, error) {
	lists, err := f.reader().Polynomials("-")
	if err != nil {
		return nil, err
	}
	return lists[0], nil
}

// integers returns every step-th integer of a plain text, from the given one.
func (f fuzzed) integers(first, step int) string {
	var values []string
	for i, digits := range integer.FindAllString(f.text, -1) {
		if x, _ := new(big.Int).SetString(digits, 10); i%step == first {
			values = append(values, x.String())
		}
	}
	return strings.Join(values, " ")
}

func FuzzReader(f *testing.F) {
	for _, texts := range []map[string]string{spellings, refusals, lists} {
		for text := range texts {
			f.Add(text, uint8(0))
		}
	}
	for _, text := range []string{
		"Title\n\nn,value\n1,2\n2,\"5\"\n", "1,2\n3,4\n", "| a | b |\n|--|--|\n| 1 | 2 |", "# c\n26 101\n27 103 // d\n", "a;b\n1;1,500\n;\nT;2",
		"[(1,2),(3,4)]", "3  1 2 1", "3x^2 - (2+1)*x\n+ 1", "1.23457E+19", "00:c3:\n 5a", "3.\n1415 92",
		"tag,value\n#go,2\n\"a\nb\",3\nTotal,5", "# n value\n1 2\n2 5", "y,x\n(1,2)\n(3,4)", "Primes\n(the 2nd is 3)\n\n2 3\nend.",
		"-2(x+1)²(x-6/3)", "e^2+2e+1", "2k+1", "7#/5!*4", "Pi = 3.14159 26535 : 10\n89793 23846  20\n26433 21 to 25\n26: 83279...\n\nThe end",
	} {
		f.Add(text, uint8(0))
		f.Add(text, uint8(15))
	}
	f.Fuzz(func(t *testing.T, text string, base uint8) {
		in := fuzzed{t, text, 10}
		if 0 < base && base < big.MaxBase {
			in.base = int(base) + 1
		}
		one, joined := in.number(in.reader().Operand("-")), in.number(in.reader().Wrapped("-"))
		factors, items := in.outcome(in.reader().Factors("-")), in.outcome(in.reader().List("-"))
		coefficients, column := in.outcome(in.polynomial()), in.outcome(in.reader("2").List("-"))
		in.outcome(in.reader("value").Factors("-"))
		if xs, ys, err := in.reader().Pairs("-"); in.outcome(ys, err) != "refused" {
			require.Equal(t, xs.Len(), ys.Len())
		}
		if decimals, err := in.reader().Pi("-", 10); err == nil && len(decimals.Digits) > 0 {
			requireOneLine(t, decimals.Fault(len(decimals.Digits)-1, "wrong").Error())
		}

		require.Equal(t, factors == "refused", items == "refused", "all lists accept the same texts")
		if in.base != 10 || one == "large" || items == "large" {
			return
		}
		if plainInteger.MatchString(text) {
			require.NotEqual(t, "refused", one)
			require.Equal(t, []string{one, one, one}, []string{joined, factors, items})
		}
		if plainList.MatchString(text) {
			require.Equal(t, in.integers(0, 1), items)
			require.Equal(t, items, coefficients)
		}
		if plainTable.MatchString(text) {
			require.Equal(t, in.integers(1, 2), column)
		}
		if bare := rewriting.Replace(ignored.ReplaceAllString(text, "")); one != "refused" && oneLiteral.MatchString(bare) {
			want, _ := new(big.Rat).SetString(bare)
			require.Equal(t, want.RatString(), one)
			require.Equal(t, one, factors)
		}
	})
}
