package main

import (
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/internal/arith/prime"
)

func newPrimeCommand() *cobra.Command {
	var wrapped bool
	cmd := &cobra.Command{
		Use:   "prime A",
		Short: "Test whether an integer is prime",
		Long: `Test the operand A, and print one of these, with exit code 0:

  prime           proved: A is below 2^64, is 2^p-1 (Lucas-Lehmer), or is
                  k*2^t+1 with k < 2^t (Proth's theorem)
  probably prime  A passes the Baillie-PSW test, as no known composite does
  composite       proved
  not prime       A is below 2, and so neither prime nor composite

A note on standard error gives the method, or a small factor.

` + operandHelp,
		Example: `  bigmul prime 1e9+7
  bigmul prime 2^86243-1
  bigmul prime '3*2^2208+1'
  bigmul prime @modulus.txt --wrapped --input-base 16`,
		Args: wantArgs("A"),
	}
	cmd.Flags().BoolVar(&wrapped, "wrapped", false, wrappedHelp)
	asJob(cmd, func(j *job, args []string) error { return testPrime(j, args[0], wrapped) }, readsOperands)
	cmd.Flags().Lookup("base").Hidden = true // The result is no number.
	return cmd
}

func testPrime(j *job, arg string, wrapped bool) error {
	a, err := readOperand(j, arg, wrapped)
	if err != nil {
		return withRemedy(err, wrappedRemedy, "")
	}
	if err := j.admit(primeNeed(a.Bits())); err != nil {
		return err
	}
	built, err := j.build(a)
	if err != nil {
		return err
	}
	verdict, reason := "not prime", "a number below 2 is neither prime nor composite"
	if n := built[0]; n.Cmp(big.NewInt(2)) >= 0 {
		j.progress.Predict(prime.Phase)
		j.progress.Report("dividing", 0)
		stop := j.follow()
		found := prime.Examine(j.engine, n)
		stop()
		verdict, reason = verdictOf(found), reasonFor(found)
	}
	if err := j.print([]byte(verdict)); err != nil {
		return err
	}
	j.tell(input.Note, reason)
	return nil
}

func verdictOf(found prime.Finding) string {
	switch {
	case !found.Passed:
		return "composite"
	case found.IsProof():
		return "prime"
	}
	return "probably prime"
}

func reasonFor(found prime.Finding) string {
	switch found.Method {
	case prime.TrialDivision:
		if found.Passed {
			return "by trial division"
		}
		return fmt.Sprintf("%d is a factor", found.Factor)
	case prime.CompositeExponent:
		return fmt.Sprintf("2^%d-1 is a factor", found.Factor)
	case prime.LucasLehmer:
		return "by the Lucas-Lehmer test"
	case prime.Proth:
		return "by Proth's theorem"
	case prime.ShortBailliePSW:
		return "by the Baillie-PSW test, which is exact below 2^64"
	}
	return "by the Baillie-PSW test"
}
