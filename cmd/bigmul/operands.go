package main

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
)

const operandHelp = `An operand is a number, @FILE, or - for standard input. A number may be written
-1234567, 1,234,567, 1_234_567, 2.5e6, 500k, 0xff, 0o17 or 0b101, or as a formula
such as 2^127-1, 1e9+7 or (100!+1)*3.`

const (
	wrappedHelp   = "read each operand as one number, ignoring line breaks and spaces"
	wrappedRemedy = "use --wrapped if this is one number"
)

func readOperand(j *job, arg string, wrapped bool) (input.Number, error) {
	if wrapped {
		return j.reader.Wrapped(arg)
	}
	return j.reader.Operand(arg)
}

// withRemedy adds what this command offers for a text that could be one number or several.
// The second remedy is for a text that can only be several, and may be empty.
func withRemedy(err error, ambiguous, list string) error {
	switch fault, ok := errors.AsType[*input.Error](err); {
	case ok && fault.Ambiguous:
		return fmt.Errorf("%w: %s", err, ambiguous)
	case ok && fault.IsList && list != "":
		return fmt.Errorf("%w; %s", err, list)
	}
	return err
}

// build computes the operands that reader returned.
func (j *job) build(numbers ...input.Number) ([]*big.Int, error) {
	values := make([]*big.Int, len(numbers))
	for i, n := range numbers {
		// A short number is built faster than a report is made, so those are reported in
		// runs.
		if i%1024 == 0 || len(n.Digits) > 1024 {
			j.engine.Team.Check()
			j.progress.Report("parsing", float64(i)/float64(len(numbers)))
		}
		values[i] = n.Build(j.engine)
	}
	return values, j.check(func(c *verify.Checker) error {
		for i, n := range numbers {
			if err := c.Operand(n, values[i]); err != nil {
				return err
			}
		}
		return nil
	})
}
