package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

const modFlag = "mod"

func newPowCommand() *cobra.Command {
	var wrapped bool
	cmd := &cobra.Command{
		Use:   "pow A N",
		Short: "Raise an integer to a power",
		Long: `Raise the operand A to the power N; pow 0 0 is 1.

With --mod M the result lies in [0, M). N may then be negative, and N and M may
have any size and come from @FILE.

` + operandHelp + "\n" + countHelp,
		Example: `  bigmul pow -3 101
  bigmul pow 2 1M --summary
  bigmul pow @a.txt 2 --base 16
  bigmul pow 3 1e30 --mod 1e9+7`,
		Args: wantArgs("A", "N"),
	}
	cmd.Flags().BoolVar(&wrapped, "wrapped", false, wrappedHelp)
	modulus := cmd.Flags().String(modFlag, "", "work modulo `M`, of any size from 1 up")
	return asJob(cmd, func(j *job, args []string) error {
		if cmd.Flags().Changed(modFlag) {
			return modularPower(j, args[0], args[1], *modulus, wrapped)
		}
		return power(j, args[0], args[1], wrapped)
	}, printsNumber, readsOperands)
}

func power(j *job, baseArg, exponentArg string, wrapped bool) error {
	n, countErr := input.Count("exponent", exponentArg)
	if fault, ok := errors.AsType[*input.Error](countErr); ok && !fault.TooLarge {
		return countErr
	}
	a, err := readOperand(j, baseArg, wrapped)
	if err != nil {
		return withRemedy(err, wrappedRemedy, "")
	}
	if countErr != nil {
		if x := a.Small(); x == nil || x.BitLen() > 1 {
			return fmt.Errorf("%w, unless there is a --%s", countErr, modFlag)
		}
		if n, err = smallExponentAlike(j, exponentArg); err != nil {
			return err
		}
	}
	factor := squaringsFactor
	if n%2 == 1 && n < 16 { // The last step is then a product of two long operands.
		factor = operandsFactor
	}
	if err := j.admit(memlimit.Bytes(a.Bits()/8) + j.printedNeed(a.Bits()*float64(max(n, 1)), factor)); err != nil {
		return err
	}
	x, err := j.build(a)
	if err != nil {
		return err
	}
	if n > math.MaxInt64 { // Only -1, 0 and 1 are admitted with such an exponent.
		n = 2 - n%2
	}
	z := new(big.Int)
	if err := j.library().Pow(j.ctx, z, x[0], int64(n)); err != nil {
		return err
	}
	return j.printInteger(z, func(c *verify.Checker) error { return c.Power(x[0], n, z) })
}

// smallExponentAlike reads an exponent that is too large for a count, and returns 0, 1 or 2
// in its place. For the bases -1, 0 and 1, it matters only whether an exponent is zero, odd
// or even.
func smallExponentAlike(j *job, arg string) (uint64, error) {
	exponent, err := j.reader.Parameter("exponent", arg, false)
	if err != nil {
		return 0, err
	}
	if err := j.admit(j.integerNeed(exponent.Bits())); err != nil {
		return 0, err
	}
	built, err := j.build(exponent)
	switch {
	case err != nil || built[0].Sign() == 0:
		return 0, err
	case built[0].Sign() < 0:
		return 0, usageErrorf("the exponent must not be negative, unless there is a --%s", modFlag)
	}
	return 2 - uint64(built[0].Bit(0)), nil
}

func modularPower(j *job, baseArg, exponentArg, modulusArg string, wrapped bool) error {
	base, err := readOperand(j, baseArg, wrapped)
	if err != nil {
		return withRemedy(err, wrappedRemedy, "")
	}
	exponent, err := j.reader.Parameter("exponent", exponentArg, wrapped)
	if err != nil {
		return withRemedy(err, wrappedRemedy, "")
	}
	modulus, err := j.reader.Parameter("--"+modFlag, modulusArg, wrapped)
	if err != nil {
		return withRemedy(err, wrappedRemedy, "")
	}
	const tableEntries = 64 // powers of the base that a long exponent may have ready
	table := memlimit.Bytes(min(exponent.Bits(), tableEntries) * modulus.Bits() / 8)
	if err := j.admit(table + j.integerNeed(base.Bits()+exponent.Bits()+2*modulus.Bits())); err != nil {
		return err
	}
	built, err := j.build(base, exponent, modulus)
	if err != nil {
		return err
	}
	x, n, m := built[0], built[1], built[2]
	if m.Sign() <= 0 {
		return usageErrorf("--%s is %s, but must be at least 1", modFlag, radix.Brief(m))
	}
	z := new(big.Int)
	if err := j.library().Exp(j.ctx, z, x, n, m); err != nil {
		// With a positive modulus, Exp fails only if it is cancelled or finds no inverse.
		return cmp.Or(j.ctx.Err(), fmt.Errorf("the exponent is negative, but %s has no inverse modulo %s", radix.Brief(x), radix.Brief(m)))
	}
	return j.printInteger(z, func(c *verify.Checker) error { return c.ModularPower(x, n, m, z) })
}
