package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
)

const operandHelp = `An operand is a number, @FILE, or - for standard input. A number may be written
-1234567, 1,234,567, 1_234_567, 2.5e6, 500k, 0xff, 0o17 or 0b101, or as a formula
such as 2^127-1, 1e9+7, (10^19-1)/9, 100!+1 or 31#+1, where # is the primorial.`

const (
	wrappedHelp   = "read each operand as one number, ignoring line breaks and spaces"
	wrappedRemedy = "use --wrapped if this is one number"
)

// announced returns stdin. If that is a terminal, its first read says so, since whoever
// typed "mul 2^127 - 1" would otherwise wait for ever.
func (j *job) announced(stdin io.Reader) io.Reader {
	if file, ok := stdin.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return stdin
	}
	return io.MultiReader(readerFunc(func([]byte) (int, error) {
		j.progress.Say(j.stderr, "bigmul: reading standard input for the operand -; if that is a minus sign, put quotes around the whole formula")
		return 0, io.EOF
	}), stdin)
}

type readerFunc func(p []byte) (int, error)

func (read readerFunc) Read(p []byte) (int, error) { return read(p) }

func readOperand(j *job, arg string, wrapped bool) (input.Number, error) {
	if wrapped {
		return j.reader.Wrapped(arg)
	}
	return j.reader.Operand(arg)
}

// withRemedy adds what this command offers for a text that is not one number: the first
// remedy if it is a wrapped number, and the second, which may be empty, if it is a list.
func withRemedy(err error, forWrapped, forList string) error {
	fault, ok := errors.AsType[*input.Error](err)
	switch {
	case !ok:
	case fault.IsWrapped && fault.IsList && forList != "":
		return fmt.Errorf("%w: %s, or %s", err, forWrapped, strings.TrimPrefix(forList, "use "))
	case fault.IsWrapped:
		return fmt.Errorf("%w: %s", err, forWrapped)
	case fault.IsList && forList != "":
		return fmt.Errorf("%w; %s", err, forList)
	}
	return err
}

// build computes the operands that reader returned.
func (j *job) build(numbers ...input.Number) ([]*big.Int, error) {
	values := make([]*big.Int, len(numbers))
	for i, n := range numbers {
		// A short number is built faster than a report is made, so those are reported in runs.
		var done func(part float64)
		if i%1024 == 0 || n.Bits() > 4096 {
			j.engine.Team.Check()
			done = func(part float64) { j.progress.Report("parsing", (float64(i)+part)/float64(len(numbers))) }
			done(0)
		}
		values[i] = n.Build(j.engine, done)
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
