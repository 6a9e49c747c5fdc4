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
		"poly mul 1,1,1 -1,1":                        "-1 0 0 1",
		"poly mul [1;2] (3,4,0)":                     "3 10 8",
		"poly mul [] 1,2":                            "0",
		"poly mul 1e20,-0x10 -2^3":                   "-800000000000000000000 128",
		"poly mul -1,1 1,1 --mod 7":                  "6 0 1",
		"poly --mod 4 mul 2,2 -2":                    "0",
		"-q poly mul 61,35 1 --mod 100 --base 62":    "Z z",
		"poly -q mul -255 1,1 --base 16":             "-ff -ff",
		"poly mul -1 1 --mod 18446744073709551615":   "18446744073709551614",
		"poly mul 1e999999999999,0^0 1 --mod 11":     "10 1",
		"poly eval 1,0,1 0,-1,1e10":                  "1 2 100000000000000000001",
		"poly eval 1,0,1 0,-1,10 --mod 101":          "1 2 0",
		"poly eval [] 5,6":                           "0 0",
		"poly eval 1,2 []":                           "[]",
		"poly interp 0,-1,2,3 1,2,5,10":              "1 0 1",
		"poly interp 1,2 0,0":                        "0",
		"poly interp [] []":                          "0",
		"poly interp 0,2 0,1 --mod 15":               "0 8",
		"poly interp --mod 1e9 --threads 1 0,1 -1,1": "999999999 2",
	})
}

func TestPolyErrors(t *testing.T) {
	for line, cause := range map[string]string{
		"poly":                      "name a command: eval, interp, mul",
		"poly mul 1,2":              "mul needs B",
		"poly eval 1 2 3":           "put quotes around a list",
		"poly mul 1,,2 3":           "column 3: a number is missing",
		"poly mul 1 2 --mod 1":      "--mod is 1, but must be at least 2",
		"poly mul 1 2 --mod -5":     "must not be negative",
		"poly mul 1 2 --mod 2^64":   "must be below 2^64",
		"poly mul 1 2 --mod=":       "empty",
		"poly mul - - --mod 7":      "read only once",
		"poly interp 1.5 2 --mod 7": "column",
	} {
		invoke(t, "1", strings.Fields(line)...).assertFails(t, exitUsage, cause)
	}
	for line, cause := range map[string]string{
		"poly interp 1,2 3":                     "2 for the points and 1 for the values",
		"poly interp 5,-5,5 1,1,1":              "repeated point: items 1 and 3 are both 5",
		"poly interp 0,1,8 1,1,1 --mod 7":       "items 2 and 3 are both 1 modulo 7",
		"poly interp 1,2,7 1,1,1 --mod 15":      "items 1 and 3 of the points are 1 and 7, whose difference has no inverse modulo 15",
		"poly interp 0,2 0,1":                   "no polynomial with integer coefficients",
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
	for modulus, n := range map[string]int{"": 60, "2305843009213693951": testkit.Rounds(5000)} {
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
