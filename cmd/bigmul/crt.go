package main

import (
	"fmt"
	"math"
	"math/big"

	"github.com/spf13/cobra"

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
remaindering. The moduli must be pairwise coprime, and at least 2.

With --split, the first argument is one integer instead, and the result is its
residues. The moduli may then share factors.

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
	cmd.Flags().BoolVar(&centered, "centered", false, "find the integer nearest to zero, in (-M/2, M/2] for M the product of the moduli")
	cmd.Flags().BoolVar(&split, "split", false, "go the other way: print the residues of one integer")
	return asNumberJob(cmd, func(j *job, args []string) error {
		if split {
			return splitInteger(j, args[0], args[1])
		}
		return combineResidues(j, args, centered)
	})
}

// startCRT admits the work on a tree of the moduli and some other numbers, and
// builds both lists.
func startCRT(j *job, others, moduli list) (xs, ms []*big.Int, err error) {
	const nodesNeed = 160 // bytes for each modulus
	otherBits, largest := bitsOf(others)
	bits, _ := bitsOf(moduli)
	count := float64(len(moduli))
	tree := memlimit.Bytes(count*nodesNeed + bits/8*(math.Log2(count+1)+4) + otherBits/8)
	if err := j.admit(tree + j.integerNeed(2*bits+largest)); err != nil {
		return nil, nil, err
	}
	if xs, ms, err = j.buildPair(others, moduli); err != nil {
		return nil, nil, err
	}
	for i, m := range ms {
		if !remtree.IsModulus(m) {
			return nil, nil, fmt.Errorf("item %d of the moduli is %s, but must be at least 2", i+1, radix.Brief(m))
		}
	}
	j.progress.Report("building the tree", 0)
	return xs, ms, nil
}

func splitInteger(j *job, integerArg, moduliArg string) error {
	integer, err := j.reader.Operand(integerArg)
	if err != nil {
		return withRemedy(err, "--split takes one integer, on one line")
	}
	numbers, err := j.reader.List(moduliArg)
	if err != nil {
		return err
	}
	x, moduli, err := startCRT(j, list{integer}, numbers)
	if err != nil {
		return err
	}
	tree := remtree.New(j.engine, moduli)
	j.progress.Report("reducing", 0)
	return j.printIntegers(tree.Residues(j.engine, x[0]))
}

func combineResidues(j *job, args []string, centered bool) error {
	lists, err := j.readLists(args)
	if err != nil {
		return err
	}
	if err := checkLengths(lists[0], "residues", lists[1], "moduli"); err != nil {
		return err
	}
	residues, moduli, err := startCRT(j, lists[0], lists[1])
	if err != nil {
		return err
	}
	basis, conflict := remtree.NewBasis(j.engine, moduli)
	if conflict != nil {
		return fmt.Errorf("items %d and %d of the moduli share a factor: %s", conflict.I+1, conflict.J+1, radix.Brief(conflict.Factor))
	}
	j.progress.Report("combining", 0)
	x := basis.Combine(j.engine, residues)
	if centered {
		x = basis.Centre(x)
	}
	return j.printInteger(x, func(c *verify.Checker) error { return c.Combined(j.engine, residues, moduli, x, centered) })
}
