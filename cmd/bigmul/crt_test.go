package main

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
)

func TestCRTResults(t *testing.T) {
	assertLists(t, map[string]string{
		"crt 2,3,2 3,5,7":                   "23",
		"crt -1,-1,104 [3;5;7] -q --verify": "104",
		"crt -1,-1,104 3,5,7 --centered":    "-1",
		"crt 0,3 1,4 -q --verify":           "3",
		"crt 7 1 -q --verify --centered":    "0",
		"crt --split -3^99999 1,4,1,3":      "0 1 0 0",
		"crt [] []":                         "0",
		"crt 255 1e30 --base 16":            "ff",
		"crt --split -23 3,5,7":             "1 2 5",
		"crt --split 1,234 10,100":          "4 34",
		"crt --split 5 []":                  "[]",
	})
}

func TestCRTErrors(t *testing.T) {
	for line, cause := range map[string]string{
		"crt 1,2":                   "crt needs MODULI",
		"crt --split":               "crt needs an integer and MODULI",
		"crt --split 1 2 --summary": "--split and --summary exclude each other",
		"crt 1,x 2,3":               "column 3",
	} {
		invokeLine(t, line).assertFails(t, exitUsage, cause)
	}
	for line, cause := range map[string]string{
		"crt 1,2 3":                    "2 for the residues and 1 for the moduli",
		"crt 0,0,1 35,2,21":            "both 0 modulo 35 and 1 modulo 21: items 1 and 3 conflict, since their moduli share a factor: 7",
		"crt 0,1 2^9999,6^9999":        "share a factor: a number of 10000 bits",
		"crt 1,2 4,6":                  "no integer is both 1 modulo 4 and 2 modulo 6",
		"crt 0,0 5,0":                  "item 2 of the moduli is 0, but must be at least 1",
		"crt --split 7 -5":             "item 1 of the moduli is -5",
		"crt 1 1e999999999999":         "this job needs about",
		"crt --split 1e999999999999 7": "this job needs about",
	} {
		invokeLine(t, line).assertFails(t, exitFailure, cause)
	}
}

func TestCRTOutputFeedsBackIn(t *testing.T) {
	n := testkit.Rounds(3000)
	x := fmt.Sprintln(operand.Signed(operand.Source(1), n-1))
	inNewDir(t, map[string]string{"moduli.txt": fmt.Sprint(operand.Coprimes(n))})
	residues := invoke(t, x, "crt", "--split", "-", "@moduli.txt").stdout
	require.Equal(t, outcome{0, x, "bigmul: verified\n"}, invoke(t, residues, "crt", "--centered", "--verify", "-", "@moduli.txt"))
}
