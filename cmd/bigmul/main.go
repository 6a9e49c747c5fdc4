// Bigmul multiplies huge integers and polynomials, computes pi, e, square roots,
// logarithms, factorials, Fibonacci numbers and powers, tests primes, and solves
// congruences. Run "bigmul help", or see docs/command.md.
//
// To read the source, start at root.go, which lists the subcommands. Each has a
// file of its name, but e, sqrt and log share reals.go. Most run as a job (job.go): read
// the arguments, check the memory (estimate.go, guard.go), compute, and print (print.go).
// The packages under internal do the parts that know nothing of subcommands:
//
//	input     text to numbers
//	table     the header and the rows of a table
//	verify    the checks of --verify
//	output    results to streams and files
//	progress  phases and their bar
//	memlimit  how much memory there is
//	process   signals, and the supervisor
package main

import (
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/output"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/process"
	"github.com/bigmul/bigmul/internal/scratch"
)

// streams are the standard streams of one run of the command.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	scratch.OwnHeap()
	args := os.Args[1:]
	unguarded := slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--"+overrideFlag) })
	code, supervised, death := process.Supervise(unguarded)
	switch {
	case !supervised:
		code = run(process.UntilSignal(), args, streams{os.Stdin, os.Stdout, os.Stderr})
	case death != nil:
		code = report(os.Stderr, death)
	}
	process.Exit(code)
}

// cleanupTime is how long an interrupted subcommand gets to tidy up.
const cleanupTime = 400 * time.Millisecond

// run executes a command line and returns its exit code. It returns soon after
// ctx ends, even if the subcommand does not.
func run(ctx context.Context, args []string, std streams) int {
	stdout := &output.Watched{Stream: std.out} // cobra ignores a failure to write its help
	root := newRootCommand(streams{std.in, stdout, std.err})
	done := inBackground(func() error {
		args, err := withImpliedCommand(root, args)
		if err != nil {
			return err
		}
		root.SetArgs(protectNegatives(root, args))
		cmd, err := root.ExecuteContextC(ctx)
		if stdout.Err != nil {
			return output.WriteError(output.Standard, stdout.Err)
		}
		return classify(cmd, err)
	})
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(cleanupTime):
			err = ctx.Err()
		}
	}
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return report(std.err, err)
}
