package main

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/pi"
)

func newPiCommand() *cobra.Command {
	const checkFlag = "check"
	cmd := &cobra.Command{
		Use:   "pi N",
		Short: "Compute pi to N digits after the point",
		Long: `Compute pi to exactly N digits after the point, truncated and never rounded.
With --check instead of N, say how many digits of a file are right.

` + countHelp,
		Example: `  bigmul pi 50
  bigmul pi 1M -o pi.txt --verify
  bigmul pi 1e7 --summary --stats
  bigmul pi --check pi.txt`,
		Args: func(cmd *cobra.Command, args []string) error {
			switch {
			case !cmd.Flags().Changed(checkFlag):
				return wantArgs("N")(cmd, args)
			case len(args) > 0:
				return errors.New("--check takes no N: it checks all the digits of its file")
			case cmd.Flags().Changed("summary"):
				return errors.New("--check and --summary exclude each other")
			}
			return nil
		},
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	file := cmd.Flags().String(checkFlag, "", "check the digits of pi in `FILE`, or - for standard input")
	asRealJob(cmd, func(j *job, args []string) error {
		if cmd.Flags().Changed(checkFlag) {
			return checkPi(j, *file)
		}
		return piJob.print(j, args[0])
	})
	cmd.Flags().Lookup("base").Usage = "write or check the digits in base `B`, 10 or 16"
	return cmd
}

var piJob = constantJob{value: pi.Constant, check: (*verify.Checker).Pi, peak: piFactor}

func checkPi(j *job, path string) error {
	theirs, err := j.reader.Pi(path, j.base)
	if err != nil {
		return err
	}
	count := len(theirs.Digits)
	text, err := piJob.whole(j, uint64(count)+1) // the next digit shows whether they rounded
	if err != nil {
		return err
	}
	ours, unit := text[len("3."):], "decimal"
	if j.base == 16 {
		unit = "hexadecimal digit"
	}
	right := 0
	for right < count && theirs.Digits[right] == ours[right] {
		right++
	}
	if right == count {
		return j.print([]byte(areRight(count, unit)))
	}
	cause := fmt.Sprintf("%s, but %s %d is %c and should be %c", areRight(right, unit), unit, right+1, theirs.Digits[right], ours[right])
	if isRoundedUp(theirs.Digits[right:], ours[right:], j.base) {
		cause += ": the file's digits are rounded, not truncated"
	}
	return theirs.Fault(right, cause)
}

func areRight(count int, unit string) string {
	if count == 1 {
		return "1 " + unit + " is right"
	}
	return fmt.Sprintf("%d %ss are right", count, unit)
}

// isRoundedUp reports whether theirs is ours, which has one digit more, rounded up.
// They differ from the first digit on, so a longer tail than any run of nines in
// reach of a computer cannot be.
func isRoundedUp(theirs, ours []byte, base int) bool {
	const longestCarry = 50
	if len(theirs) > longestCarry {
		return false
	}
	given, _ := new(big.Int).SetString(string(theirs), base)
	exact, _ := new(big.Int).SetString(string(ours), base)
	exact.Add(exact, big.NewInt(int64(base/2))).Quo(exact, big.NewInt(int64(base)))
	return exact.Cmp(given) == 0
}
