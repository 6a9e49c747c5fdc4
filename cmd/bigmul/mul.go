package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

func newMulCommand() *cobra.Command {
	var wrapped, list bool
	cmd := &cobra.Command{
		Use:   "mul A B [C...]",
		Short: "Multiply integers",
		Long:  "Multiply integers.\n\n" + operandHelp,
		Example: `  bigmul mul 123456789 -987654321
  bigmul mul @a.txt @b.txt -o product.txt
  seq 100 | bigmul mul --list -`,
		Args: func(_ *cobra.Command, args []string) error {
			if wrapped && list {
				return errors.New("--wrapped and --list exclude each other")
			}
			// A lone file or stream is read, so that its errors can name the remedies.
			if len(args) == 0 || len(args) == 1 && !list && !wrapped && args[0] != "-" && !strings.HasPrefix(args[0], "@") {
				return errors.New("mul needs at least two operands")
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&wrapped, "wrapped", false, wrappedHelp)
	cmd.Flags().BoolVar(&list, "list", false, "read one factor from each line of each operand")
	return asNumberJob(cmd, func(j *job, args []string) error {
		numbers, err := readFactors(j, args, wrapped, list)
		if err != nil {
			return err
		}
		return multiply(j, numbers)
	})
}

func readFactors(j *job, args []string, wrapped, list bool) (factors []input.Number, err error) {
	remedy := wrappedRemedy + ", or --list for one factor a line"
	if list {
		remedy = "--list takes one factor a line"
	}
	for _, arg := range args {
		found := make([]input.Number, 1)
		if list {
			found, err = j.reader.Lines(arg)
		} else {
			found[0], err = readOperand(j, arg, wrapped)
		}
		if err != nil {
			return nil, withRemedy(err, remedy)
		}
		if factors == nil {
			factors = found // a long list is not worth a copy
		} else {
			factors = append(factors, found...)
		}
	}
	return factors, nil
}

func multiply(j *job, numbers []input.Number) error {
	bits := 0.0
	for _, n := range numbers {
		bits += n.Bits()
	}
	if err := j.admit(j.integerNeed(bits)); err != nil {
		return err
	}
	factors, err := j.build(numbers...)
	if err != nil {
		return err
	}
	z := sequence.Product(j.engine, factors, j.progress.Report)
	return j.printInteger(z, func(c *verify.Checker) error { return c.Product(factors, z) })
}
