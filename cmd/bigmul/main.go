// Bigmul multiplies huge integers and computes pi, factorials, Fibonacci
// numbers and powers. Run "bigmul help", or see docs/command.md.
package main

import (
	"context"
	"io"
	"os"
	"time"
)

// streams are the standard streams of one run of the command.
type streams struct {
	in       io.Reader
	out, err io.Writer
}

func main() {
	code, supervised := supervise(os.Args[1:])
	if !supervised {
		code = run(untilSignal(), os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr})
	}
	os.Exit(code)
}

// cleanupTime is how long an interrupted subcommand gets to tidy up.
const cleanupTime = 400 * time.Millisecond

// run executes a command line and returns its exit code. It returns soon after
// ctx ends, even if the subcommand does not.
func run(ctx context.Context, args []string, std streams) int {
	root := newRootCommand(std)
	root.SetArgs(protectNegatives(root, args))
	done := inBackground(func() error {
		cmd, err := root.ExecuteContextC(ctx)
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
