package main

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/bits"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
)

func newMulCommand() *cobra.Command {
	var wrapped, asList bool
	cmd := &cobra.Command{
		Use:   "mul A [B...]",
		Short: "Multiply integers",
		Long:  "Multiply integers. One operand alone is printed.\n\n" + operandHelp + "\n\nWith --list, each operand is a list of factors.\n" + listHelp,
		Example: `  bigmul mul 123456789 -987654321
  bigmul mul 2^127-1
  bigmul mul @a.txt @b.txt -o product.txt
  seq 100 | bigmul mul --list -
  bigmul mul @table.csv --column value`,
		Args: func(cmd *cobra.Command, args []string) error {
			for _, name := range []string{"list", "column", "lines", "counted"} {
				if wrapped && cmd.Flags().Changed(name) && cmd.Flag(name).Value.String() != "false" {
					return fmt.Errorf("--wrapped and --%s exclude each other", name)
				}
			}
			if len(args) == 0 {
				return errors.New("mul needs an operand")
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&wrapped, "wrapped", false, wrappedHelp)
	cmd.Flags().BoolVar(&asList, "list", false, "read each operand as a list of factors; the other flags for lists imply it")
	return asJob(cmd, func(j *job, args []string) error {
		lists, err := readFactors(j, args, wrapped, asList || j.columns != nil || j.lines || j.counted)
		if err != nil {
			return err
		}
		return multiply(j, lists)
	}, printsNumber, readsLists)
}

func readFactors(j *job, args []string, wrapped, asList bool) ([]list, error) {
	lists := make([]list, len(args))
	for i, arg := range args {
		var err error
		if asList {
			if lists[i], err = j.reader.Factors(arg); err != nil {
				return nil, err
			}
			continue
		}
		n, err := readOperand(j, arg, wrapped)
		if _, ok := errors.AsType[*input.Error](err); ok && len(arg) == 1 && strings.Contains("+-*/^x", arg) && 0 < i && i < len(args)-1 {
			return nil, fmt.Errorf("%w; if %s is an operator, put quotes around the whole formula", err, arg)
		} else if err != nil {
			return nil, withRemedy(err, wrappedRemedy, "use --list for a list of factors")
		}
		lists[i] = input.ListOf(n)
	}
	return lists, j.reader.CheckColumns()
}

func multiply(j *job, lists []list) error {
	size := 0.0
	for _, l := range lists {
		for i := range l.Len() {
			size += l.Bits(i)
		}
	}
	if err := j.admit(memlimit.Bytes(size/8) + j.printedNeed(size, operandsFactor)); err != nil {
		return err
	}
	var factors []*big.Int
	for _, l := range lists {
		large, err := j.build(l.Large()...)
		if err != nil {
			return err
		}
		runs, err := multiplyWords(j, l)
		if err != nil {
			return err
		}
		factors = append(append(factors, large...), runs...)
	}
	z := new(big.Int)
	if err := j.library().Product(j.ctx, z, factors); err != nil {
		return err
	}
	return j.printInteger(z, func(c *verify.Checker) error { return c.Product(factors, z) })
}

// multiplyWords returns the products of runs of the words in a list, which as
// integers of their own would take five times the memory.
func multiplyWords(j *job, l list) ([]*big.Int, error) {
	if len(l.Large()) == l.Len() {
		return nil, nil
	}
	const runLength = 4096 // long enough that the products are few
	products := make([]*big.Int, limb.CeilDiv(l.Len(), runLength))
	j.engine.Team.Each(len(products), func(i int) {
		products[i] = wordProduct(j.engine, l.Words(i*runLength, min((i+1)*runLength, l.Len())))
	})
	return products, j.check(func(c *verify.Checker) error { return c.WordProduct(l.Words(0, l.Len()), products) })
}

func wordProduct(e *mul.Engine, words iter.Seq2[uint64, bool]) *big.Int {
	var factors []*big.Int
	packed, negative := uint64(1), false
	for magnitude, minus := range words {
		negative = negative != minus
		if over, product := bits.Mul64(packed, magnitude); over == 0 {
			packed = product
		} else {
			factors, packed = append(factors, new(big.Int).SetUint64(packed)), magnitude
		}
	}
	z := sequence.Product(e, append(factors, new(big.Int).SetUint64(packed)), nil)
	if negative {
		z.Neg(z)
	}
	return z
}
