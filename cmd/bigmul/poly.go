package main

import (
	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
)

const polyHelp = `A polynomial is the list of its coefficients, lowest first: 1,0,-2 is 1 - 2X^2.
The work is over the integers, or modulo M with --mod.

` + listHelp

const (
	multiplyPhase    = "multiplying"
	evaluatePhase    = "evaluating"
	interpolatePhase = "interpolating"
)

// A polyDomain does the poly subcommands over one kind of coefficient, from the
// check of the memory to the printing.
type polyDomain interface {
	multiply(a, b list) error
	evaluate(p, xs list) error
	interpolate(xs, ys list) error
}

func newPolyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "poly",
		Short: "Multiply, evaluate and interpolate polynomials",
		Long:  "Multiply, evaluate and interpolate polynomials.\n\n" + polyHelp,
	}
	cmd.AddCommand(
		asPolyJob(polyDomain.multiply, &cobra.Command{
			Use:   "mul A B",
			Short: "Multiply two polynomials",
			Example: `  bigmul poly mul 1,1,1 -1,1
  bigmul poly mul @a.txt @b.txt --mod 998244353 -o product.txt`,
			Args: wantListArgs("A", "B"),
		}),
		asPolyJob(polyDomain.evaluate, &cobra.Command{
			Use:   "eval P POINTS",
			Short: "Evaluate a polynomial at each of a list of points",
			Example: `  bigmul poly eval 1,0,1 0,1,2,1e20
  seq 1000 | bigmul poly eval @p.txt - --mod 1000000007`,
			Args: wantListArgs("P", "POINTS"),
		}),
		asPolyJob(interpolateEqualLengths, &cobra.Command{
			Use:   "interp POINTS VALUES",
			Short: "Find the polynomial of least degree with the given values",
			Example: `  bigmul poly interp 0,1,2 1,2,5
  bigmul poly interp @points.txt @values.txt --mod 1000000007`,
			Args: wantListArgs("POINTS", "VALUES"),
		}),
	)
	acceptSwitchesFirst(cmd)
	return cmd
}

func interpolateEqualLengths(d polyDomain, xs, ys list) error {
	if err := checkLengths(xs, "points", ys, "values"); err != nil {
		return err
	}
	return d.interpolate(xs, ys)
}

func asPolyJob(operation func(d polyDomain, a, b list) error, cmd *cobra.Command) *cobra.Command {
	const modFlag = "mod"
	cmd.Long = cmd.Short + ".\n\n" + polyHelp
	typed := cmd.Flags().String(modFlag, "", "work modulo `M`, from 2 to 2^64 - 1, prime or not")
	_ = cmd.RegisterFlagCompletionFunc(modFlag, cobra.NoFileCompletions) // fails only for an unknown flag
	return asJob(cmd, func(j *job, args []string) error {
		var domain polyDomain = overIntegers{j}
		if cmd.Flags().Changed(modFlag) {
			m, err := input.Count("--"+modFlag, *typed)
			if err != nil {
				return err
			}
			if m < 2 {
				return usageErrorf("--%s is %d, but must be at least 2", modFlag, m)
			}
			domain = newOverResidues(j, m)
		}
		lists, err := j.readLists(args)
		if err != nil {
			return err
		}
		return operation(domain, lists[0], lists[1])
	})
}
