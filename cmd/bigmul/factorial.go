package main

import (
	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
)

func newFactorialCommand() *cobra.Command {
	return asJob(&cobra.Command{
		Use:               "factorial N",
		Short:             "Compute N!",
		Long:              "Compute N!, the product of 1 to N.\n\n" + countHelp,
		Example:           "  bigmul factorial 100\n  bigmul factorial 1e7 --summary",
		Args:              wantArgs("N"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}, indexedJob{input.FactorialBits, squaringsFactor, bigmul.Config.Factorial, (*verify.Checker).Factorial}.run, printsNumber)
}
