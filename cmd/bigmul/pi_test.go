package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPiCheck(t *testing.T) {
	for text, want := range map[string]string{
		"3.\n14159 26535\n89793":       "15 decimals are right",
		"3,1":                          "1 decimal is right",
		"Pi\n14159\\\n26":              "7 decimals are right",
		invokeLine(t, "pi 900").stdout: "900 decimals are right",
	} {
		assert.Equal(t, outcome{0, want + "\n", ""}, invoke(t, text, "pi", "--check", "-", "-q"))
	}
	assert.Equal(t, "4 hexadecimal digits are right\n", invoke(t, "3.243F", "pi", "--check", "-", "--base", "16").stdout)
	for text, cause := range map[string]string{
		"3.\n14159 26545\n89793": "line 2, column 10: 8 decimals are right, but decimal 9 is 4 and should be 3\n",
		"3.1416":                 "decimal 4 is 6 and should be 5: the file's digits are rounded",
		"3.1415926535900":        "decimal 11 is 9 and should be 8\n",
		"3.141592653590":         "rounded",

		// None of these last groups is a counter.
		"3.1415926535 10":                       "decimal 11 is 1",
		"14159  26535  10":                      "decimal 11 is 1",
		"3.1415926535 8979323846  21":           "decimal 22 is 1",
		"1415926535 8979323846  20\n26433 8328": "decimal 29 is 8",
	} {
		invoke(t, text, "pi", "--check", "-").assertFails(t, exitFailure, cause)
	}
	invokeLine(t, "pi 5 --check -").assertFails(t, exitUsage, "takes no N")
}

// Each layout is checked whole, and then with each of its digits wrong in turn.
func TestPiAsItIsPublished(t *testing.T) {
	const decimals = "1415926535897932384626433832795028841971"
	for _, layout := range []string{
		"3.\n@@ @@  :  20\n@@ @@  :  40\n",
		"@@ @@  20\n@@ @@  40",
		"@@ @@ 20\r\n@@ @@ 40\r\n",
		"@@@@@@@@\t40",
		"3.@@ @@  1 to 20\n  @@ @@  21 to 40",
		"3.@ @ (10)\n@ @\n@ @ @ @ [21-40]",
		"3.@@@@ (20 digits)\n@@@@ (40 digits)\n\n© 2024",
		"3.@@ @@  21\n@@ @@  41",
		"1: @@ @@\n21: @@ @@",
		"Pi = 3.@@@@@@@@",
		"π ≈ 3.@@@@\n@@@@…",
		"Pi to 40 places is 3.@@@@@@@@.",
		"PI=3.\n@@@@@@@@",
		"1 Million Digits of Pi\n\n3.\n@@@@@@@@\n\nThe end",
		"Pi = 3.14...\n2024-03-14\n=====\n3.@@@@@@@@\n-----\nComputed in 2024",
		"3.@@@@@@@@\n\n40 digits in all",
		"3.@@@@@@@@...",
		"3.@@@@@@@@\n...",
		"3,@,@,@,@,\n@, @, @, @",
		"[3, @, @, @, @, @, @, @, @]",
	} {
		check := func(digits string) outcome {
			text := layout
			for ; digits != ""; digits = digits[5:] {
				group := digits[:5]
				if strings.Contains(layout, "@,") {
					group = strings.Join(strings.Split(group, ""), ",")
				}
				text = strings.Replace(text, "@", group, 1)
			}
			return invoke(t, text, "pi", "--check", "-", "-q")
		}
		got := check(decimals)
		assert.Equal(t, "40 decimals are right\n", got.stdout, "%q: %s", layout, got.stderr)
		for i := range decimals {
			wrong := []byte(decimals)
			wrong[i] = "7777777677"[wrong[i]-'0']
			got := check(string(wrong))
			assert.Equal(t, exitFailure, got.code, "%q", layout)
			assert.Contains(t, got.stderr, fmt.Sprintf("decimal %d is %c and", i+1, wrong[i]), "%q", layout)
		}
	}
}

func TestUnreadablePiIsNoWrongDigit(t *testing.T) {
	for text, cause := range map[string]string{
		"3.243f":                              "--base 16",
		"2.71":                                "column 2",
		"no digits":                           "no line starts",
		"3.14159\n2653S":                      "line 2, column 5",
		"3.14159\nl4159":                      "line 2, column 1",
		"3.14159 : 26536":                     `the counter says "26536", but 5 digits`,
		"1415926535  10\n897932384  20":       "but 19 digits",
		"3.14159\nsecond page\n26535":         "text between the rows",
		"3.14159...\n58151":                   "more digits follow",
		"3.14159\n\n26535 89794 and so forth": "line 3",
	} {
		got := invoke(t, text, "pi", "--check", "-")
		got.assertFails(t, exitFailure, cause)
		assert.Contains(t, got.stderr, "cannot read this as digits of pi")
		assert.NotContains(t, got.stderr, "should be")
	}
}
