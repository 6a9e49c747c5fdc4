package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRealNumbers(t *testing.T) {
	for line, want := range map[string]string{
		"e 0":                       "2",
		"e 49":                      "2.7182818284590452353602874713526624977572470936999",
		"e 8 --base 16":             "2.b7e15162",
		"sqrt 2 30":                 "1.414213562373095048801688724209",
		"sqrt 2 16 --base 16":       "1.6a09e667f3bcc908",
		"sqrt 49 5":                 "7.00000",
		"sqrt 49 0":                 "7",
		"sqrt 0 3":                  "0.000",
		"sqrt 1 3 --base 16":        "1.000",
		"sqrt 1e60 2":               "1" + strings.Repeat("0", 30) + ".00",
		"sqrt 1e600+1 20":           "1" + strings.Repeat("0", 300) + "." + strings.Repeat("0", 20),
		"sqrt 1e600-1 20":           strings.Repeat("9", 300) + "." + strings.Repeat("9", 20),
		"sqrt 2^64-1 12":            "4294967295.999999999883",
		"sqrt ff 3 --input-base 16": "15.968",
		"log 1 4":                   "0.0000",
		"log 2 0":                   "0",
		"log 2 30":                  "0.693147180559945309417232121458",
		"log 2 16 --base 16":        "0.b17217f7d1cf79ab",
		"log 3 20":                  "1.09861228866810969139",
		"log 10 30":                 "2.302585092994045684017991454684",
		"log 1e10000 10":            "23025.8509299404",
	} {
		assert.Equal(t, outcome{0, want + "\n", ""}, invokeLine(t, line), line)
		assert.Equal(t, outcome{0, want + "\n", "bigmul: verified\n"}, invokeLine(t, line+" --verify"), line)
	}
	assert.Equal(t, outcome{0, "111.1\n", ""}, invoke(t, "123\n45\n", "sqrt", "-", "1", "--wrapped"))
}

// These are long enough for the pieces of an exponential, and for the quick way to digits.
func TestLongRealNumbersPassTheirChecks(t *testing.T) {
	for _, line := range []string{"e", "sqrt 2", "sqrt 49", "sqrt 2^127-1", "log 1", "log 2", "log 10"} {
		plain := invokeLine(t, line+" 11k --summary")
		assert.Contains(t, plain.stdout, "11000 after the point", line)
		assert.Equal(t, outcome{0, plain.stdout, ""}, invokeLine(t, line+" 11k --summary --verify -q"), line)
	}
}

func TestRealNumbersThatAreRefused(t *testing.T) {
	invokeLine(t, "sqrt -4 5").assertFails(t, exitFailure, "-4 is negative, and has no real square root")
	invokeLine(t, "log 0 5").assertFails(t, exitFailure, "0 has no real logarithm")
	invokeLine(t, "log -3 5").assertFails(t, exitFailure, "-3 has no real logarithm")
	invokeLine(t, "sqrt 2").assertFails(t, exitUsage, "sqrt needs N")
	invokeLine(t, "sqrt 2.5 5").assertFails(t, exitUsage, `operand "2.5"`)
	invokeLine(t, "log 2 -1").assertFails(t, exitUsage, "must not be negative")
	invokeLine(t, "e 5 --base 2").assertFails(t, exitUsage, "10 or 16")
	for _, line := range []string{"e 1e15", "sqrt 2 1e15", "log 3 1e15", "sqrt 2^4000000000000000000 1"} {
		invokeLine(t, line).assertFails(t, exitFailure, "needs about")
	}
}

// The hashes are those of MPFR's digits.
func TestAMillionDigitsOfRealNumbers(t *testing.T) {
	if testing.Short() {
		t.Skip("these take seconds under emulation")
	}
	assertHash(t, "e 1M", "80ba9c3333642c4a8564fe20d7cced082ae8e80331321ca40baa368b86dfabe4")
	assertHash(t, "sqrt 2 1M", "a389d8c063ed06c4df6a1febf3cc97b3b99c2776344108413e0694ed66477b4f")
	assertHash(t, "log 2 1M", "c69475db6dd99cfaccf24ecf31ee4d59d336098c3b81ffc4d6ad3b3ee9cac190")
	assertHash(t, "log 10 1M", "e4a8c238df1a1f3bbdb1cfd2d65dd78380a7319cd8dc0cf831d9eb923491f4ac")
}
