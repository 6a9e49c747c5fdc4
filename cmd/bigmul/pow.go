package main

import (
	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

func newPowCommand() *cobra.Command {
	var wrapped bool
	cmd := &cobra.Command{
		Use:     "pow A N",
		Short:   "Raise an integer to a power",
		Long:    "Raise the operand A to the power N; pow 0 0 is 1.\n\n" + operandHelp + "\n" + countHelp,
		Example: "  bigmul pow -3 101\n  bigmul pow 2 1M --summary\n  bigmul pow @a.txt 2 --base 16",
		Args:    wantArgs("A", "N"),
	}
	cmd.Flags().BoolVar(&wrapped, "wrapped", false, wrappedHelp)
	return asNumberJob(cmd, func(j *job, args []string) error {
		n, err := input.Count("exponent", args[1])
		if err != nil {
			return err
		}
		a, err := readOperand(j, args[0], wrapped)
		if err != nil {
			return withRemedy(err, wrappedRemedy)
		}
		if err := j.admit(j.integerNeed(a.Bits() * float64(max(n, 1)))); err != nil {
			return err
		}
		x, err := j.build(a)
		if err != nil {
			return err
		}
		z := sequence.Pow(j.engine, x[0], n, j.progress.Report)
		return j.printInteger(z, func(c *verify.Checker) error { return c.Power(x[0], n, z) })
	})
}
