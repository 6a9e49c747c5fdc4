package main

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
)

func TestImpossibleJobsAreRefused(t *testing.T) {
	lines := []string{
		"pi 1e15", "factorial 1e14", "fib 1e19", "pow 10 1e18", "pow 2^4000000000000000000 1e19", "pi 1e15 --" + overrideFlag,
	}
	if len(memlimit.Limits()) > 0 {
		lines = append(lines, "mul 1e999999999999 2", "pow 1e999999999999 0")
	}
	for _, line := range lines {
		got := invokeLine(t, line)
		got.assertFails(t, exitFailure, "this job needs about")
		assert.Regexp(t, `[\d.]+ \w*B of .*memory, but .* is [\d.]+ \wB`, got.stderr)
	}
}

func TestGuardNamesTheTightestLimit(t *testing.T) {
	g := guard{threads: 1, limits: []memlimit.Limit{
		{Name: "loose", Size: 900 * memlimit.MB}, {Name: "tight", Size: 500 * memlimit.MB},
	}}
	assert.NoError(t, g.check("it needs", 500*memlimit.MB))
	assert.EqualError(t, g.check("it needs", memlimit.GB), "it needs 1 GB of memory, but tight is 500 MB; --no-memory-check tries anyway")

	g.limits = append(g.limits, memlimit.Limit{Name: "ulimit", Size: memlimit.GB, Mapped: true, Taken: 900 * memlimit.MB})
	assert.ErrorContains(t, g.check("it needs", 200*memlimit.MB), "of mapped memory, but ulimit is 1 GB")
	assert.NoError(t, newGuard(1, true).check("it needs", memlimit.AddressSpace().Size))
}

type endlessDigits struct{}

func (endlessDigits) Read(p []byte) (int, error) {
	return io.ReadFull(strings.NewReader(strings.Repeat("7", len(p))), p)
}

func TestEndlessInputIsRefused(t *testing.T) {
	invokeJob(t.Context(), func(j *job, _ []string) error {
		j.guard.limits = []memlimit.Limit{{Name: "the limit", Size: 40 * memlimit.MB}}
		j.reader.Stdin = endlessDigits{}
		_, err := j.reader.Operand("-")
		return err
	}).assertFails(t, exitFailure, "but the limit is 40 MB")
}
