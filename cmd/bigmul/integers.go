package main

import (
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/work"
)

const countHelp = "N may be written 1000000, 1_000_000, 1,000,000, 1e6, 2.5e6, 10^6, 1M or 500k."

// An indexedJob prints the Nth of a sequence of integers.
type indexedJob struct {
	bits    func(n float64) float64
	compute func(*mul.Engine, uint64, work.Progress) *big.Int
	check   func(*verify.Checker, uint64, *big.Int) error
}

func (s indexedJob) run(j *job, args []string) error {
	n, err := input.Count("count", args[0])
	if err != nil {
		return err
	}
	if err := j.admit(j.integerNeed(s.bits(float64(n)))); err != nil {
		return err
	}
	z := s.compute(j.engine, n, j.progress.report)
	return j.printInteger(z, func(c *verify.Checker) error { return s.check(c, n, z) })
}

func newFactorialCommand() *cobra.Command {
	return asNumberJob(&cobra.Command{
		Use:               "factorial N",
		Short:             "Compute N!",
		Long:              "Compute N!, the product of 1 to N.\n\n" + countHelp,
		Example:           "  bigmul factorial 100\n  bigmul factorial 1e7 --summary",
		Args:              wantArgs("N"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}, indexedJob{factorialBits, sequence.Factorial, (*verify.Checker).Factorial}.run)
}

func factorialBits(n float64) float64 {
	log, _ := math.Lgamma(n + 1)
	return log / math.Ln2
}

func newFibCommand() *cobra.Command {
	return asNumberJob(&cobra.Command{
		Use:               "fib N",
		Aliases:           []string{"fibonacci"},
		Short:             "Compute the Nth Fibonacci number",
		Long:              "Compute the Nth Fibonacci number; fib 0 is 0 and fib 1 is 1.\n\n" + countHelp,
		Example:           "  bigmul fib 100\n  bigmul fib 10M --summary --verify",
		Args:              wantArgs("N"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}, indexedJob{fibonacciBits, sequence.Fibonacci, (*verify.Checker).Fibonacci}.run)
}

func fibonacciBits(n float64) float64 { return n * math.Log2(math.Phi) }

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
		z := sequence.Pow(j.engine, x[0], n, j.progress.report)
		return j.printInteger(z, func(c *verify.Checker) error { return c.Power(x[0], n, z) })
	})
}
