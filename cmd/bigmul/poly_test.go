package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func oneALine(numbers string) string { return strings.ReplaceAll(numbers, " ", "\n") + "\n" }

func assertLists(t *testing.T, results map[string]string) {
	for line, want := range results {
		assert.Equal(t, outcome{0, oneALine(want), ""}, invokeLine(t, line), line)
	}
}

func TestPolyResults(t *testing.T) {
	assertLists(t, map[string]string{
		"poly mul 1,1,1 -1,1":                                  "-1 0 0 1",
		"poly mul [1;2] (3,4,0)":                               "3 10 8",
		"poly mul [] 1,2":                                      "0",
		"poly mul 1e20,-0x10 -2^3":                             "-800000000000000000000 128",
		"poly mul -1,1 1,1 --mod 7":                            "6 0 1",
		"poly --mod 4 mul 2,2 -2":                              "0",
		"-q poly mul 61,35 1 --mod 100 --base 62":              "Z z",
		"poly -q mul -255 1,1 --base 16":                       "-ff -ff",
		"poly mul -1 1 --mod 18446744073709551615":             "18446744073709551614",
		"poly mul 1e999999999999,0^0 1 --mod 11":               "10 1",
		"poly eval 1,0,1 0,-1,1e10":                            "1 2 100000000000000000001",
		"poly eval 1,0,1 0,-1,10 --mod 101":                    "1 2 0",
		"poly eval [] 5,6":                                     "0 0",
		"poly eval 1,2 []":                                     "[]",
		"poly interp 0,-1,2,3 1,2,5,10":                        "1 0 1",
		"poly interp 1,2 0,0":                                  "0",
		"poly interp [(1,1),(2,3),(3,6)]":                      "0 1/2 1/2",
		"poly interp 0,30 1,0 --base 16":                       "1 -1/1e",
		"poly eval 0,1/2,1/2 100,-3":                           "5050 3",
		"poly eval 1/3,-1/6 0,1,2":                             "1/3 1/6 0",
		"poly eval 1/2 []":                                     "[]",
		"poly eval (1/2+1/3)*2,(-2/3)^3,1/2/(1/4),(1/2)^0 0,3": "5/3 412/9",
		"poly eval 1/2x^2-1/3*x+1/6x 1":                        "1/3",
		"poly mul -1,1 1,1 --mod 2^64":                         "18446744073709551615 0 1",
		"poly eval (x-1)^2 0,2^70,1 --mod 2^127-1 --base 16":   "1 7fffffffffffff800000000000002000 0",
		"poly interp 0,2 0,1 --mod 2^89-1":                     "0 309485009821345068724781056",
		"poly gcd x^2-1 2x^2+4x+2 --mod 7":                     "1 1",
		"poly gcd 0 [] --mod 2^127-1":                          "0",
		"poly gcd (x-1)(x+5)^2 (x+5)^3 --mod 2^2203-1":         "25 10 1",
		"poly roots x^3+x --mod 13":                            "0 5 8",
		"poly roots x^2+x --mod 2":                             "0 1",
		"poly roots x^2+1 --mod 2^127-1":                       "[]",
		"poly roots (x-3)^2(x-1e20) --mod 2^255-19":            "3 100000000000000000000",
		"poly interp [] []":                                    "0",
		"poly interp 0,2 0,1 --mod 15":                         "0 8",
		"poly interp --mod 1e9 --threads 1 0,1 -1,1":           "999999999 2",
	})
}

func TestPolyErrors(t *testing.T) {
	for line, cause := range map[string]string{
		"poly":                           "name a command: eval, gcd, interp, mul, roots",
		"poly mul 1,2":                   "mul needs B",
		"poly eval 1 2 3":                "put quotes around a list",
		"poly mul 1,,2 3":                "column 3: a number is missing",
		"poly mul 1 2 --mod 1":           "--mod is 1, but must be at least 2",
		"poly mul 1 2 --mod -5":          "--mod is -5, but must be at least 2",
		"poly gcd 1 2":                   "gcd needs a --mod",
		"poly roots 1,1":                 "roots needs a --mod",
		"poly roots 1,1 --mod 2^64+1":    "18446744073709551617 is not prime",
		"poly mul 1 2 --terms --base 16": "only in base 10",
		"poly mul 1/2 2":                 "leaves a remainder",
		"poly eval 1/2 2 --mod 7":        "leaves a remainder",
		"poly eval 1,2 1/2":              "leaves a remainder",
		"poly eval 1/(1/2-1/2) 1":        "division by zero",
		"poly eval x^(1/2) 1":            "exponent must not have a fraction",
		"poly eval 1/2*(x+1) 1":          "both fractions and brackets",
		"poly mul 1 2 --mod=":            "empty",
		"poly mul - - --mod 7":           "read only once",
		"poly interp 1.5 2 --mod 7":      "column",
	} {
		invoke(t, "1", strings.Fields(line)...).assertFails(t, exitUsage, cause)
	}
	for line, cause := range map[string]string{
		"poly interp 1,2 3":                     "2 for the points and 1 for the values",
		"poly interp 5,-5,5 1,1,1":              "repeated point: items 1 and 3 are both 5",
		"poly interp 0,1,8 1,1,1 --mod 7":       "items 2 and 3 are both 1 modulo 7",
		"poly interp 1,2,7 1,1,1 --mod 15":      "items 1 and 3 of the points are 1 and 7, whose difference has no inverse modulo 15",
		"poly interp 1,2^70+1 1,1 --mod 2^70":   "items 1 and 2 are both 1 modulo 1180591620717411303424",
		"poly gcd 6,0,1 0,1 --mod 2^70":         "leading coefficient 6 has no inverse",
		"poly roots 7,14 --mod 7":               "every number is a root",
		"poly mul 1 1 --mod 1e999999999999":     "this job needs about",
		"poly mul 1e999999999999 1 --mod 2^70":  "this job needs about",
		"poly eval (1/3)^999999999999 1":        "this job needs about",
		"poly eval 1/3,1 1e999999999999":        "this job needs about",
		"poly mul 1e999999999999 1":             "this job needs about",
		"poly eval 1,2,3 1e999999999999":        "this job needs about",
		"poly eval [] 1e999999999999":           "this job needs about",
		"poly interp 1,2 1,1e999999999999":      "this job needs about",
		"poly eval @no-such-file.txt 1 --mod 7": "no-such-file.txt",
	} {
		invokeLine(t, line).assertFails(t, exitFailure, cause)
	}
}

// Each number is small here, but the results together are terabytes.
func TestPolyResultsTooLargeAreRefused(t *testing.T) {
	many := strings.Repeat("1000 ", 100000)
	invoke(t, many, "poly", "mul", "-", "1e100000000").assertFails(t, exitFailure, "this job needs about")
	invoke(t, many, "poly", "eval", "-", "1e100000000").assertFails(t, exitFailure, "this job needs about")
}

func TestPolyOutputFeedsBackIn(t *testing.T) {
	for modulus, n := range map[string]int{"": 60, "2^255-19": testkit.Rounds(1000), "2305843009213693951": testkit.Rounds(5000)} {
		var p, points strings.Builder
		for i, c := range operand.Below(operand.Source(1), n, 1<<60) {
			fmt.Fprintln(&p, c+1)
			fmt.Fprintf(&points, "%d;\r\n", i-n/2)
		}
		inNewDir(t, map[string]string{"points.txt": "\ufeff[" + points.String() + "]"})
		poly := func(stdin string, args ...string) string {
			if modulus != "" {
				args = append(args, "--mod", modulus)
			}
			result := invoke(t, stdin, append([]string{"poly"}, args...)...)
			require.Equal(t, exitOK, result.code, result.stderr)
			return result.stdout
		}
		require.Empty(t, poly(p.String(), "eval", "-", "@points.txt", "-o", "values.txt"))
		back := poly("", "interp", "@points.txt", "@values.txt")
		require.Equal(t, "0\n"+p.String(), poly("", "mul", back, "0 1"))
	}
}

func TestPolyTermsAreReadBack(t *testing.T) {
	for values, terms := range map[string]string{
		"0,0,0": "0", "-1,-1,-1": "-1", "1,2,3": "x", "-1,-2,-3": "-x", "1,4,9": "x^2", "-1,-4,-9": "-x^2", "10,20,30": "10x",
		"2,3,4": "x + 1", "0,1,2": "x - 1", "2,11,26": "3x^2 - 1", "1,3,6": "1/2*x^2 + 1/2*x", "0,1,1": "-1/2*x^2 + 5/2*x - 2",
	} {
		assert.Equal(t, outcome{0, terms + "\n", ""}, invoke(t, "", "poly", "interp", "1,2,3", values, "--terms"))
		want := outcome{0, strings.ReplaceAll(values, ",", "\n") + "\n", ""}
		assert.Equal(t, want, invoke(t, "", "poly", "eval", terms, "1,2,3"), terms)
		assert.Equal(t, want, invoke(t, terms+"\n", "poly", "eval", "-", "1,2,3"), terms)
	}
}

func TestPolyFractionsFeedBackIn(t *testing.T) {
	random := operand.Source(1)
	for n := 1; n < testkit.Rounds(400); n += 1 + n/8 {
		var points, values strings.Builder
		for i := range n {
			fmt.Fprintln(&points, 3*i-random.IntN(3)+1)
			fmt.Fprintln(&values, random.IntN(9)-4)
		}
		for _, flags := range [][]string{nil, {"--terms"}} {
			p := invoke(t, values.String(), append([]string{"poly", "interp", points.String(), "-"}, flags...)...)
			require.Equal(t, outcome{0, values.String(), ""}, invoke(t, p.stdout, "poly", "eval", "-", points.String()), p.stdout)
		}
	}
}
