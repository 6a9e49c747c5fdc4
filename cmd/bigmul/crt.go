package main

import (
	"fmt"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/remtree"
)

func newCRTCommand() *cobra.Command {
	var centered, split bool
	cmd := &cobra.Command{
		Use:   "crt RESIDUES MODULI",
		Short: "Find the integer with given residues, or the residues of an integer",
		Long: `Find the least integer that is not negative and has the given residues, by Chinese
remaindering. The moduli must be positive, and may share factors.

With --split, the first argument is one integer instead, and the result is its
residues.

` + listHelp,
		Example: `  bigmul crt 2,3,2 3,5,7
  bigmul crt --split -23 3,5,7 | bigmul crt --centered - 3,5,7
  bigmul crt @residues.txt @moduli.txt --verify -o x.txt`,
		Args: func(cmd *cobra.Command, args []string) error {
			if !split {
				return wantListArgs("RESIDUES", "MODULI")(cmd, args)
			}
			for _, name := range []string{"centered", "summary", "verify"} {
				if cmd.Flags().Changed(name) {
					return fmt.Errorf("--split and --%s exclude each other", name)
				}
			}
			return wantListArgs("an integer", "MODULI")(cmd, args)
		},
	}
	cmd.Flags().BoolVar(&centered, "centered", false, "find the integer nearest to zero, in (-M/2, M/2] for M the least common multiple of the moduli")
	cmd.Flags().BoolVar(&split, "split", false, "go the other way: print the residues of one integer")
	return asJob(cmd, func(j *job, args []string) error {
		if split {
			return splitInteger(j, args[0], args[1])
		}
		return combineResidues(j, args, centered)
	}, printsNumber, readsLists)
}

// Bytes for each modulus. Solving needs the more, in case all share factors.
const splittingNeed, solvingNeed = 160, 240

// startCRT admits the work on a tree of the moduli and some other numbers, and
// builds both lists.
func startCRT(j *job, others, moduli list, perModulus float64) (xs, ms []*big.Int, err error) {
	otherBits, largest := bitsOf(others)
	bits, _ := bitsOf(moduli)
	count := float64(moduli.Len())
	tree := memlimit.Bytes(count*perModulus + bits/8*(math.Log2(count+1)+4) + otherBits/8)
	if err := j.admit(tree + builtNeed(others, moduli) + j.integerNeed(2*bits+largest)); err != nil {
		return nil, nil, err
	}
	if xs, ms, err = j.buildPair(others, moduli); err != nil {
		return nil, nil, err
	}
	for i, m := range ms {
		if m.Sign() <= 0 {
			return nil, nil, fmt.Errorf("item %d of the moduli is %s, but must be at least 1", i+1, radix.Brief(m))
		}
	}
	return xs, ms, nil
}

func splitInteger(j *job, integerArg, moduliArg string) error {
	integer, err := j.reader.Operand(integerArg)
	if err != nil {
		return withRemedy(err, "--split takes one integer, without spaces or line breaks", "")
	}
	numbers, err := j.reader.List(moduliArg)
	if err != nil {
		return err
	}
	if err := j.reader.CheckColumns(); err != nil {
		return err
	}
	x, moduli, err := startCRT(j, input.ListOf(integer), numbers, splittingNeed)
	if err != nil {
		return err
	}
	stop := j.follow()
	residues := remtree.Split(j.engine, x[0], moduli)
	stop()
	return j.printIntegers(residues)
}

func combineResidues(j *job, args []string, centered bool) error {
	a, b, err := j.readLists(args)
	if err != nil {
		return err
	}
	if err := checkLengths(a, "residues", b, "moduli"); err != nil {
		return err
	}
	residues, moduli, err := startCRT(j, a, b, solvingNeed)
	if err != nil {
		return err
	}
	stop := j.follow()
	x, lcm, conflict := remtree.Solve(j.engine, residues, moduli)
	stop()
	if conflict != nil {
		congruence := func(i int) string { return radix.Brief(residues[i]) + " modulo " + radix.Brief(moduli[i]) }
		return fmt.Errorf("no integer is both %s and %s: items %d and %d conflict, since their moduli share a factor: %s",
			congruence(conflict.I), congruence(conflict.J), conflict.I+1, conflict.J+1, radix.Brief(conflict.Factor))
	}
	if centered {
		x = remtree.Centre(x, lcm)
	}
	return j.printInteger(x, func(c *verify.Checker) error { return c.Combined(j.engine, residues, moduli, x, lcm, centered) })
}
