package main

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/reals"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
	"github.com/spf13/cobra"
)

const truncatedHelp = " to exactly N digits after the point,\ntruncated and never rounded.\n\n"

// A peak is that of a constantJob, without and with --verify. These are fitted to what --stats
// reports from 10^7 digits up.
type peak struct{ plain, verified float64 }

var (
	ePeak          = peak{8.5, 23}
	rootOfWordPeak = peak{9.5, 16.5}
	rootPeak       = peak{12.5, 16.5}
	log2Peak       = peak{15.5, 36} // for any power of two
	logPeak        = peak{44, 56}
)

func (p peak) of(j *job) float64 {
	if j.verify {
		return p.verified
	}
	return p.plain
}

func newECommand() *cobra.Command {
	return asRealJob(&cobra.Command{
		Use:               "e N",
		Short:             "Compute e to N digits after the point",
		Long:              "Compute e, the base of natural logarithms," + truncatedHelp + countHelp,
		Example:           "  bigmul e 50\n  bigmul e 1M -o e.txt --verify",
		Args:              wantArgs("N"),
		ValidArgsFunction: cobra.NoFileCompletions,
	}, func(j *job, args []string) error {
		return constantJob{value: reals.E, check: (*verify.Checker).E, peak: ePeak.of(j)}.print(j, args[0])
	})
}

func newSqrtCommand() *cobra.Command {
	return asFunctionJob(&cobra.Command{
		Use:     "sqrt A N",
		Short:   "Compute a square root to N digits after the point",
		Long:    "Compute the square root of the whole number A" + truncatedHelp + operandHelp + "\n" + countHelp,
		Example: "  bigmul sqrt 2 50\n  bigmul sqrt 2^127-1 0\n  bigmul sqrt @a.txt 1M --summary --verify",
	}, func(j *job, a *big.Int) (constantJob, error) {
		if a.Sign() < 0 {
			return constantJob{}, fmt.Errorf("%s is negative, and has no real square root", radix.Brief(a))
		}
		check := func(c *verify.Checker, x *big.Int, bits uint64, _ work.Progress) error { return c.Sqrt(a, x, bits) }
		c := constantJob{value: reals.Sqrt(a), check: check, peak: rootPeak.of(j)}
		if len(a.Bits()) <= 1 {
			c.peak = rootOfWordPeak.of(j)
		}
		return c, nil
	})
}

func newLogCommand() *cobra.Command {
	return asFunctionJob(&cobra.Command{
		Use:     "log A N",
		Short:   "Compute a natural logarithm to N digits after the point",
		Long:    "Compute the natural logarithm of the whole number A" + truncatedHelp + operandHelp + "\n" + countHelp,
		Example: "  bigmul log 2 50\n  bigmul log 10 1M -o log10.txt --verify",
	}, func(j *job, a *big.Int) (constantJob, error) {
		if a.Sign() <= 0 {
			return constantJob{}, fmt.Errorf("%s has no real logarithm: the operand must be at least 1", radix.Brief(a))
		}
		check := func(c *verify.Checker, x *big.Int, bits uint64, p work.Progress) error { return c.Log(a, x, bits, p) }
		c := constantJob{value: reals.Log(a), check: check, peak: logPeak.of(j)}
		if limb.IsPowerOfTwo(a.Bits()) {
			c.peak = log2Peak.of(j)
		}
		return c, nil
	})
}

// asRealJob is asJob for a command that prints the digits of a real number.
func asRealJob(cmd *cobra.Command, body jobBody, groups ...flagGroup) *cobra.Command {
	asJob(cmd, func(j *job, args []string) error {
		if j.base != 10 && j.base != 16 {
			return usageErrorf("%s is written in base 10 or 16, not %d", cmd.Name(), j.base)
		}
		return body(j, args)
	}, append(groups, printsNumber)...)
	cmd.Flags().Lookup("base").Usage = "write the digits in base `B`, 10 or 16"
	return cmd
}

// asFunctionJob is asRealJob for a function of the operand A.
func asFunctionJob(cmd *cobra.Command, at func(j *job, a *big.Int) (constantJob, error)) *cobra.Command {
	cmd.Args = wantArgs("A", "N")
	wrapped := cmd.Flags().Bool("wrapped", false, wrappedHelp)
	return asRealJob(cmd, func(j *job, args []string) error {
		if _, err := input.Count("count", args[1]); err != nil { // A slip here should not wait for A.
			return err
		}
		operand, err := readOperand(j, args[0], *wrapped)
		if err != nil {
			return withRemedy(err, wrappedRemedy, "")
		}
		need := j.integerNeed(operand.Bits())
		if err := j.admit(need); err != nil {
			return err
		}
		built, err := j.build(operand)
		if err != nil {
			return err
		}
		c, err := at(j, built[0])
		if err != nil {
			return err
		}
		c.operandNeed = need
		return c.print(j, args[1])
	}, readsOperands)
}
