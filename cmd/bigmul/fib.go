package main

import (
	"math"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
)

func newFibCommand() *cobra.Command {
	return asJob(&cobra.Command{
		Use:               "fib N",
		Aliases:           []string{"fibonacci"},
		Short:             "Compute the Nth Fibonacci number",
		Long:              "Compute the Nth Fibonacci number; fib 0 is 0 and fib 1 is 1.\n\n" + countHelp,
		Example:           "  bigmul fib 100\n  bigmul fib 10M --summary --verify",
		Args:              wantArgs("N"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}, indexedJob{fibonacciBits, fibonacciFactor, bigmul.Config.Fibonacci, (*verify.Checker).Fibonacci}.run, printsNumber)
}

func fibonacciBits(n float64) float64 { return n * math.Log2(math.Phi) }
