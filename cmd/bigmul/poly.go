package main

import (
	"math/big"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
)

const polyHelp = `A polynomial is the list of its coefficients, lowest first: 1,0,-2 is 1 - 2x^2.
It may also be written in that second way, with brackets too, as in (x+1)^2.
The work is over the integers, or modulo M with --mod.

` + listHelp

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
		asPolyJob(readPolynomials, polyDomain.multiply, &cobra.Command{
			Use:   "mul A B",
			Short: "Multiply two polynomials",
			Example: `  bigmul poly mul 1,1,1 -1,1
  bigmul poly mul "x^2+x+1" "x-1"
  bigmul poly mul @a.txt @b.txt --mod 998244353 -o product.txt`,
			Args: wantListArgs("A", "B"),
		}),
		asPolyJob(readPolynomialAndPoints, polyDomain.evaluate, &cobra.Command{
			Use:   "eval P POINTS",
			Short: "Evaluate a polynomial at each of a list of points",
			Example: `  bigmul poly eval 1,0,1 0,1,2,1e20
  seq 1000 | bigmul poly eval @p.txt - --mod 1000000007`,
			Args: wantListArgs("P", "POINTS"),
		}),
		asPolyJob(readSamples, interpolateEqualLengths, &cobra.Command{
			Use:   "interp POINTS [VALUES]",
			Short: "Find the polynomial of least degree with the given values",
			Example: `  bigmul poly interp 0,1,2 1,2,5
  bigmul poly interp "[(1,2), (2,5), (3,10)]"
  bigmul poly interp @table.csv --column n,value
  bigmul poly interp @points.txt @values.txt --mod 1000000007`,
			Args: func(cmd *cobra.Command, args []string) error {
				if len(args) == 1 {
					return nil // pairs, or a table
				}
				return wantListArgs("POINTS", "VALUES")(cmd, args)
			},
		}),
	)
	acceptSwitchesFirst(cmd)
	return cmd
}

// A pairReader reads the two lists of a poly subcommand from its arguments.
type pairReader func(j *job, args []string) (a, b list, err error)

func readPolynomials(j *job, args []string) (a, b list, err error) {
	both, err := j.reader.Polynomials(args...)
	if err != nil {
		return nil, nil, err
	}
	return both[0], both[1], j.reader.CheckColumns()
}

func readPolynomialAndPoints(j *job, args []string) (p, xs list, err error) {
	one, err := j.reader.Polynomials(args[0])
	if err != nil {
		return nil, nil, err
	}
	if xs, err = j.reader.List(args[1]); err != nil {
		return nil, nil, err
	}
	return one[0], xs, j.reader.CheckColumns()
}

func readSamples(j *job, args []string) (xs, ys list, err error) {
	if len(args) == 1 {
		return j.reader.Pairs(args[0])
	}
	return j.readLists(args)
}

func interpolateEqualLengths(d polyDomain, xs, ys list) error {
	if err := checkLengths(xs, "points", ys, "values"); err != nil {
		return err
	}
	return d.interpolate(xs, ys)
}

func asPolyJob(read pairReader, operation func(d polyDomain, a, b list) error, cmd *cobra.Command) *cobra.Command {
	cmd.Long = cmd.Short + ".\n\n" + polyHelp
	typed := cmd.Flags().String(modFlag, "", "work modulo `M`, from 2 to 2^64 - 1, prime or not")
	noFileCompletions(cmd, modFlag)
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
			j.reader.Modulus = new(big.Int).SetUint64(m)
		}
		a, b, err := read(j, args)
		if err != nil {
			return err
		}
		return operation(domain, a, b)
	}, readsLists)
}
