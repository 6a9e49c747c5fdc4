package main

import (
	"context"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/process"
)

func TestPrimeGivesAVerdictAndItsReason(t *testing.T) {
	const (
		belowTwo = "a number below 2 is neither prime nor composite"
		short    = "by the Baillie-PSW test, which is exact below 2^64"
	)
	for operand, want := range map[string][2]string{
		"-7":                {"not prime", belowTwo},
		"0":                 {"not prime", belowTwo},
		"1":                 {"not prime", belowTwo},
		"2":                 {"prime", "by trial division"},
		"101":               {"prime", "by trial division"},
		"1e100":             {"composite", "2 is a factor"},
		"561":               {"composite", "3 is a factor"},
		"2^64-59":           {"prime", short},
		"(1e9+7)*(1e9+9)":   {"composite", short},
		"2^521-1":           {"prime", "by the Lucas-Lehmer test"},
		"2^67-1":            {"composite", "by the Lucas-Lehmer test"},
		"2^(31*31)-1":       {"composite", "2^31-1 is a factor"},
		"3*2^534+1":         {"prime", "by Proth's theorem"},
		"2^128+1":           {"composite", "by Proth's theorem"},
		"2^255-19":          {"probably prime", "by the Baillie-PSW test"},
		"(2^89-1)*(1e18+9)": {"composite", "by the Baillie-PSW test"},
	} {
		assert.Equal(t, outcome{0, want[0] + "\n", "bigmul: note: " + want[1] + "\n"}, invoke(t, "", "prime", operand), operand)
		assert.Equal(t, outcome{0, want[0] + "\n", ""}, invoke(t, "", "prime", operand, "-q", "--threads", "1"), operand)
	}
}

func TestPrimeReadsAndWritesFiles(t *testing.T) {
	inNewDir(t, map[string]string{"p.txt": "7f:ff:ff:ff:ff:ff:ff:ff:\n  ff:ff:ff:ff:ff:ff:ff:ff\n", "two.txt": "5\n7\n"})
	assert.Equal(t, outcome{0, "", ""}, invokeLine(t, "prime @p.txt --wrapped --input-base 16 -q -o verdict.txt"))
	verdict, err := os.ReadFile("verdict.txt")
	require.NoError(t, err)
	assert.Equal(t, "prime\n", string(verdict))
	assert.Equal(t, outcome{0, "composite\n", ""}, invoke(t, "91\n", "prime", "-q", "-"))

	invokeLine(t, "prime @two.txt").assertFails(t, exitFailure, "--wrapped")
	invokeLine(t, "prime").assertFails(t, exitUsage, "prime needs A")
	invokeLine(t, "prime 5 7").assertFails(t, exitUsage, `unexpected argument "7"`)
	invokeLine(t, "prime 2^1e18-1").assertFails(t, exitFailure, "needs about")
}

func TestPrimeStopsAtAnInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(50*time.Millisecond, cancel) // The proof would take hours.
	var stdout, stderr strings.Builder
	code := run(ctx, []string{"prime", "2^6972593-1"}, streams{nil, &stdout, &stderr})
	outcome{code, stdout.String(), stderr.String()}.assertFails(t, process.Interrupt.Code, "interrupted")
}
