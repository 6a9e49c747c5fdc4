package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/input"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/output"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/progress"
	"github.com/bigmul/bigmul/cmd/bigmul/internal/verify"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// A job is one run of a subcommand that computes. Its body reads the arguments
// with reader, calls admit with the memory that it will need, builds the
// operands, computes on engine, and ends with print or printInteger.
type job struct {
	jobFlags
	ctx      context.Context
	engine   *mul.Engine
	reader   *input.Reader
	progress *progress.Tracker
	checker  *verify.Checker // nil without --verify

	stdout, stderr io.Writer
	destination    *output.Destination
	guard          guard
	estimate       memlimit.Bytes
	readingPeak    memlimit.Bytes // the most that the input has taken
}

const readingPhase = "reading"

type jobBody func(j *job, args []string) error

// A flagGroup adds flags that only some jobs have.
type flagGroup func(*jobFlags, *cobra.Command)

var (
	printsNumber  flagGroup = (*jobFlags).addForNumber
	readsOperands flagGroup = (*jobFlags).addForOperands
	readsLists    flagGroup = (*jobFlags).addForLists
)

// asJob makes body the action of cmd, with the common flags and the given groups,
// and returns cmd.
func asJob(cmd *cobra.Command, body jobBody, groups ...flagGroup) *cobra.Command {
	flags := new(jobFlags)
	flags.addCommon(cmd)
	for _, add := range groups {
		add(flags, cmd)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := newJob(cmd, *flags).run(body, args)
		if fault, ok := errors.AsType[*input.Error](err); ok && fault.Typed {
			return usageError{err}
		}
		return err
	}
	return cmd
}

func newJob(cmd *cobra.Command, flags jobFlags) *job {
	j := &job{
		jobFlags:    flags,
		ctx:         cmd.Context(),
		engine:      mul.New(cmd.Context(), flags.threads),
		progress:    progress.New(readingPhase),
		stdout:      output.Unwatched(cmd.OutOrStdout()),
		stderr:      cmd.ErrOrStderr(),
		destination: new(output.Destination),
	}
	j.guard = newGuard(j.engine.Team.Threads(), flags.noMemoryCheck)
	j.reader = &input.Reader{
		Stdin: j.announced(cmd.InOrStdin()), Engine: j.engine, Admit: j.admitInput, Tell: j.tell, Progress: j.reportReading,
		Base: flags.inputBase, Columns: flags.columns, Lines: flags.lines, Counted: flags.counted,
	}
	if flags.verify {
		j.checker = verify.New(j.engine.Team, rand.NewPCG(rand.Uint64(), rand.Uint64()))
	}
	return j
}

// run does not wait for an interrupted body, which may be stuck in a read or a write.
func (j *job) run(body jobBody, args []string) error {
	defer j.destination.Abandon()
	defer j.progress.Hide()
	select {
	case <-j.ctx.Done():
		return j.ctx.Err()
	case err := <-inBackground(func() error {
		if j.output == "" {
			return usageErrorf("the name of the output file is empty")
		}
		if err := j.destination.Open(j.output, j.stdout); err != nil {
			return err
		}
		return body(j, args)
	}):
		j.progress.Hide()
		if err == nil {
			j.printNotes()
		}
		return err
	}
}

func (j *job) admitInput(load input.Load) error {
	j.engine.Team.Check()
	need := j.readingNeed(load)
	j.readingPeak = max(j.readingPeak, processNeed+inputNeed(load)+arithmeticNeed(load.Bits))
	return j.guard.check("the input so far needs about", need)
}

// reportReading shows the bar before the job is admitted, since a long formula takes
// time to read.
func (j *job) reportReading(done float64) {
	j.progress.Report(readingPhase, done)
	if !j.quiet {
		j.progress.Show(j.stderr)
	}
}

func (j *job) tell(severity input.Severity, message string) {
	if severity == input.Warning {
		j.progress.Say(j.stderr, "bigmul: warning: "+message)
	} else if !j.quiet {
		j.progress.Say(j.stderr, "bigmul: note: "+message)
	}
}

// admit refuses the job if its work, with the input already read, cannot fit in
// memory. Otherwise the work counts as started. The estimate should be near the
// real peak: the collector works harder once the heap alone outgrows it.
func (j *job) admit(work memlimit.Bytes) error {
	held := processNeed + inputNeed(j.reader.Load())
	j.estimate = max(held+work, j.readingPeak)
	if err := j.guard.check("this job needs about", j.estimate); err != nil {
		return err
	}
	tuneCollector(j.estimate)
	returnGarbage(j.readingPeak - held)
	if !j.quiet {
		j.progress.Show(j.stderr)
	}
	return nil
}

// library returns the public package's settings for this job.
func (j *job) library() bigmul.Config {
	return bigmul.Config{Threads: j.threads, Progress: j.progress.Report}
}

// follow shows the steps that the engine's team counts as progress, until stop is called.
func (j *job) follow() (stop func()) { return j.engine.Team.Follow(j.progress.Report) }

// check runs a check if --verify asks for it.
func (j *job) check(check func(*verify.Checker) error) error {
	if j.checker == nil {
		return nil
	}
	j.progress.Report(verify.Phase, 0)
	return check(j.checker)
}

func (j *job) printNotes() {
	if j.verify && !j.quiet {
		fmt.Fprintln(j.stderr, "bigmul: verified")
	}
	if j.stats {
		fmt.Fprint(j.stderr, j.statistics())
	}
}
