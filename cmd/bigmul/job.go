package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// A job is one run of a subcommand that computes. Its body reads the arguments
// with reader, calls admit with the memory that it will need, builds the
// operands, computes on engine, and ends with print or printInteger.
type job struct {
	jobFlags
	ctx      context.Context
	engine   *mul.Engine
	reader   *input.Reader
	progress *tracker
	checker  *verify.Checker // nil without --verify

	stdout, stderr io.Writer
	destination    *destination
	guard          guard
	estimate       memlimit.Bytes
}

type jobBody func(j *job, args []string) error

// asJob makes body the action of cmd, with the common flags, and returns cmd.
func asJob(cmd *cobra.Command, body jobBody) *cobra.Command {
	attach(cmd, body)
	return cmd
}

// asNumberJob is asJob with --summary and --verify too.
func asNumberJob(cmd *cobra.Command, body jobBody) *cobra.Command {
	attach(cmd, body).addForNumber(cmd)
	return cmd
}

func attach(cmd *cobra.Command, body jobBody) *jobFlags {
	flags := new(jobFlags)
	flags.addCommon(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := newJob(cmd, *flags).run(body, args)
		if fault, ok := errors.AsType[*input.Error](err); ok && fault.Typed {
			return usageError{err}
		}
		return err
	}
	return flags
}

func newJob(cmd *cobra.Command, flags jobFlags) *job {
	j := &job{
		jobFlags:    flags,
		ctx:         cmd.Context(),
		engine:      mul.New(cmd.Context(), flags.threads),
		progress:    newTracker("reading"),
		stdout:      cmd.OutOrStdout(),
		stderr:      cmd.ErrOrStderr(),
		destination: new(destination),
	}
	j.guard = newGuard(j.engine.Team.Threads(), flags.noMemoryCheck)
	j.reader = &input.Reader{Stdin: cmd.InOrStdin(), Admit: func(load input.Load) error {
		j.engine.Team.Check()
		return j.guard.check("the input so far needs about", j.readingNeed(load))
	}}
	if flags.verify {
		j.checker = verify.New(j.engine.Team, rand.NewPCG(rand.Uint64(), rand.Uint64()))
	}
	return j
}

// run does not wait for an interrupted body, which may be stuck in a read or a write.
func (j *job) run(body jobBody, args []string) error {
	defer j.destination.abandon()
	defer j.progress.hide()
	select {
	case <-j.ctx.Done():
		return j.ctx.Err()
	case err := <-inBackground(func() error {
		if err := j.destination.open(j.output, j.stdout); err != nil {
			return err
		}
		return body(j, args)
	}):
		j.progress.hide()
		if err == nil {
			j.printNotes()
		}
		return err
	}
}

// admit refuses the job if its work, with the input already read, cannot fit in
// memory. Otherwise the work counts as started. The estimate should be near the
// real peak: the collector works harder once the heap alone outgrows it.
func (j *job) admit(work memlimit.Bytes) error {
	j.estimate = processNeed + inputNeed(j.reader.Load()) + work
	if err := j.guard.check("this job needs about", j.estimate); err != nil {
		return err
	}
	tuneCollector(j.estimate)
	if !j.quiet {
		j.progress.show(j.stderr)
	}
	return nil
}

// build computes the operands that reader returned.
func (j *job) build(numbers ...input.Number) ([]*big.Int, error) {
	values := make([]*big.Int, len(numbers))
	for i, n := range numbers {
		if i%1024 == 0 || len(n.Digits) > 1024 {
			j.engine.Team.Check()
			j.progress.report("parsing", float64(i)/float64(len(numbers)))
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

// check runs a check if --verify asks for it.
func (j *job) check(check func(*verify.Checker) error) error {
	if j.checker == nil {
		return nil
	}
	j.progress.report(verify.Phase, 0)
	return check(j.checker)
}

// printInteger prints x, after the given check of it and one of its text.
func (j *job) printInteger(x *big.Int, check func(*verify.Checker) error) error {
	if err := j.check(check); err != nil {
		return err
	}
	text := radix.Append(j.engine, nil, x, j.base, j.progress.report)
	if err := j.check(func(c *verify.Checker) error { return c.Text(x, j.base, text) }); err != nil {
		return err
	}
	return j.print(text)
}

// print writes the result and a newline. With --summary, standard output gets
// the summary instead, and a file still gets the result.
func (j *job) print(text []byte) error {
	if !j.destination.replaces() {
		j.progress.hide() // the result may be on its way to the same terminal
	}
	if !j.summary || j.output != "-" {
		if err := j.destination.write(j.ctx, text, j.progress.report); err != nil {
			return err
		}
	}
	if !j.summary {
		return nil
	}
	j.progress.report("hashing", 0)
	summary := summarize(text)
	j.progress.hide()
	j.engine.Team.Check()
	_, err := io.WriteString(j.stdout, summary)
	return writeError(standardOutput, err)
}

func (j *job) printNotes() {
	if j.verify && !j.quiet {
		fmt.Fprintln(j.stderr, "bigmul: verified")
	}
	if j.stats {
		fmt.Fprint(j.stderr, j.statistics())
	}
}
