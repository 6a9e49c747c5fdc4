package main

import (
	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/pi"
)

func newPiCommand() *cobra.Command {
	cmd := asNumberJob(&cobra.Command{
		Use:               "pi N",
		Short:             "Compute pi to N digits after the point",
		Long:              "Compute pi to exactly N digits after the point, truncated and never rounded.\n\n" + countHelp,
		Example:           "  bigmul pi 50\n  bigmul pi 1M -o pi.txt --verify\n  bigmul pi 1e7 --summary --stats",
		Args:              wantArgs("N"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}, computePi)
	cmd.Flags().Lookup("base").Usage = "write the result in base `B`, 10 or 16"
	return cmd
}

func computePi(j *job, args []string) error {
	if j.base != 10 && j.base != 16 {
		return usageErrorf("pi is written in base 10 or 16, not %d", j.base)
	}
	count, err := input.Count("count", args[0])
	if err != nil {
		return err
	}
	if err := j.admit(j.piNeed(float64(count))); err != nil {
		return err
	}
	digits := int(count) // admit refuses more bytes than an int can count
	r := pi.Compute(j.engine, digits, j.base, j.progress.Report)
	if err := j.check(func(c *verify.Checker) error { return c.Pi(r, digits, j.base, j.progress.Report) }); err != nil {
		return err
	}
	text := pi.Text(j.engine, r, j.base, j.progress.Report)
	if err := j.check(func(c *verify.Checker) error { return c.PiText(r, digits, j.base, text) }); err != nil {
		return err
	}
	return j.print(text)
}
