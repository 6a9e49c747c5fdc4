package main

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/radix"

	"github.com/spf13/cobra"
)

const polyHelp = `A polynomial is the list of its coefficients, lowest first: 1,0,-2 is 1 - 2x^2.
It may also be written in that second way, with brackets too, as in (x+1)^2.
The work is over the integers, or modulo M with --mod. Without that, interp may
print fractions, and eval reads them as coefficients.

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
		Short: "Multiply, evaluate and interpolate polynomials, and find their GCDs and roots",
		Long:  "Multiply, evaluate and interpolate polynomials, and find their GCDs and roots.\n\n" + polyHelp,
	}
	cmd.AddCommand(
		asPolyJob(polyMul, printsPolynomial, &cobra.Command{
			Use:   "mul A B",
			Short: "Multiply two polynomials",
			Example: `  bigmul poly mul 1,1,1 -1,1
  bigmul poly mul "x^2+x+1" "x-1"
  bigmul poly mul @a.txt @b.txt --mod 998244353 -o product.txt`,
			Args: wantListArgs("A", "B"),
		}),
		asPolyJob(polyEval, printsNumbers, &cobra.Command{
			Use:   "eval P POINTS",
			Short: "Evaluate a polynomial at each of a list of points",
			Example: `  bigmul poly eval 1,0,1 0,1,2,1e20
  bigmul poly eval 0,1/2,1/2 100
  seq 1000 | bigmul poly eval @p.txt - --mod 1000000007`,
			Args: wantListArgs("P", "POINTS"),
		}),
		asPolyJob(polyInterp, printsPolynomial, &cobra.Command{
			Use:   "interp POINTS [VALUES]",
			Short: "Find the polynomial of least degree with the given values",
			Example: `  bigmul poly interp 0,1,2 1,2,5
  bigmul poly interp "[(1,2), (2,5), (3,10)]"
  bigmul poly interp 1,2,3 1,3,6 --terms
  bigmul poly interp @table.csv --column n,value
  bigmul poly interp @points.txt @values.txt --mod 1000000007`,
			Args: func(cmd *cobra.Command, args []string) error {
				if len(args) == 1 {
					return nil // pairs, or a table
				}
				return wantListArgs("POINTS", "VALUES")(cmd, args)
			},
		}),
		asPolyJob(polyGCD, printsPolynomial, &cobra.Command{
			Use:     "gcd A B --mod M",
			Short:   "Find the monic greatest common divisor of two polynomials modulo M",
			Example: `  bigmul poly gcd "x^2-1" "x^2+2x+1" --mod 7 --terms`,
			Args:    wantListArgs("A", "B"),
		}),
		asPolyJob(polyRoots, printsNumbers, &cobra.Command{
			Use:     "roots P --mod M",
			Short:   "Find the distinct roots of a polynomial modulo the prime M",
			Example: `  bigmul poly roots "x^2+1" --mod 2^255-19`,
			Args:    wantListArgs("P"),
		}),
	)
	acceptSwitchesFirst(cmd)
	return cmd
}

// A polyJob is a job with the flags of the poly subcommands.
type polyJob struct {
	*job
	modulus *big.Int // nil without --mod
	terms   bool
}

func (j polyJob) domain() polyDomain {
	if j.modulus == nil {
		return overIntegers{j}
	}
	return newOverResidues(j)
}

func (j polyJob) readPolynomials(args []string) ([]list, error) {
	lists, err := j.reader.Polynomials(args...)
	if err != nil {
		return nil, err
	}
	return lists, j.reader.CheckColumns()
}

func polyMul(j polyJob, args []string) error {
	both, err := j.readPolynomials(args)
	if err != nil {
		return err
	}
	return j.domain().multiply(both[0], both[1])
}

func polyEval(j polyJob, args []string) error {
	j.reader.Fractions = j.modulus == nil
	one, err := j.reader.Polynomials(args[0])
	if err != nil {
		return err
	}
	j.reader.Fractions = false
	xs, err := j.reader.List(args[1])
	if err != nil {
		return err
	}
	if err := j.reader.CheckColumns(); err != nil {
		return err
	}
	return j.domain().evaluate(one[0], xs)
}

func polyInterp(j polyJob, args []string) error {
	xs, ys, err := j.readSamples(args)
	if err != nil {
		return err
	}
	if err := checkLengths(xs, "points", ys, "values"); err != nil {
		return err
	}
	return j.domain().interpolate(xs, ys)
}

func (j polyJob) readSamples(args []string) (xs, ys list, err error) {
	if len(args) == 1 {
		return j.reader.Pairs(args[0])
	}
	return j.readLists(args)
}

func polyGCD(j polyJob, args []string) error {
	if j.modulus == nil {
		return usageErrorf("gcd needs a --%s", modFlag)
	}
	both, err := j.readPolynomials(args)
	if err != nil {
		return err
	}
	return newOverResidues(j).gcd(both[0], both[1])
}

func polyRoots(j polyJob, args []string) error {
	if j.modulus == nil {
		return usageErrorf("roots needs a --%s that is prime", modFlag)
	}
	one, err := j.readPolynomials(args)
	if err != nil {
		return err
	}
	return newOverResidues(j).roots(one[0])
}

// A polyResult says what a poly subcommand prints.
type polyResult int

const (
	printsNumbers polyResult = iota
	printsPolynomial
)

func asPolyJob(body func(j polyJob, args []string) error, result polyResult, cmd *cobra.Command) *cobra.Command {
	cmd.Long = cmd.Short + ".\n\n" + polyHelp
	modulus := cmd.Flags().String(modFlag, "", "work modulo `M`, of any size from 2 up")
	noFileCompletions(cmd, modFlag)
	var terms bool
	if result == printsPolynomial {
		cmd.Flags().BoolVar(&terms, termsFlag, false, "print a sum of terms, such as 3x^2 - 1, and not a list")
	}
	return asJob(cmd, func(j *job, args []string) (err error) {
		if terms && j.base != 10 {
			return usageErrorf("--%s prints only in base 10", termsFlag)
		}
		if cmd.Flags().Changed(modFlag) {
			if j.reader.Modulus, err = readModulus(j, *modulus); err != nil {
				return err
			}
		}
		return body(polyJob{j, j.reader.Modulus, terms}, args)
	}, readsLists)
}

// readModulus builds the modulus at once, since the polynomials are expanded modulo that.
func readModulus(j *job, arg string) (*big.Int, error) {
	n, err := j.reader.Parameter("--"+modFlag, arg, false)
	if err != nil {
		return nil, err
	}
	m := n.Small()
	if m == nil {
		if err := j.admit(arithmeticNeed(2 * n.Bits())); err != nil {
			return nil, err
		}
		built, err := j.build(n)
		if err != nil {
			return nil, err
		}
		m = built[0]
	}
	if m.Cmp(big.NewInt(2)) < 0 {
		return nil, usageErrorf("--%s is %s, but must be at least 2", modFlag, radix.Brief(m))
	}
	return m, nil
}
