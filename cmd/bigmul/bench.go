package main

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/memlimit"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
)

type benchOptions struct {
	ops, sizes, peers []string
	threads, rounds   int
	limit             time.Duration
	format            string
	overridden        bool
}

func newBenchCommand() *cobra.Command {
	var o benchOptions
	var c calibrateOptions
	var operations strings.Builder
	for _, op := range compare.Ops {
		fmt.Fprintf(&operations, "\n  %-10s %s", op.Name, op.About)
	}
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Time bigmul beside math/big and GMP",
		Long: `Bench times an operation at several sizes beside math/big, and beside GMP in a
build with -tags gmp. They take turns on the same random operands, each keeps
its best time, and their results must agree.

A size is N or NxM, each a count like 4096, 1e6, 2^16 or 2^16+1. A comma
always separates sizes. A limb is a machine word. The operations are:
` + operations.String(),
		Example: `  bigmul bench
  bigmul bench --sizes 2^16,2^16+1,2^20x256 --format csv
  bigmul bench --op pi,factorial --sizes 1e5 --threads 2
  bigmul bench --calibrate --backend portable --threshold Mul.FFT`,
		Args: wantArgs(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := checkBenchMode(cmd, c.wanted); err != nil {
				return err
			}
			if c.wanted {
				return c.run(cmd)
			}
			return o.run(cmd)
		},
	}
	var peers []string
	for _, p := range compare.Peers() {
		peers = append(peers, p.Key())
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&o.ops, "op", []string{"mul"}, "operations to time")
	flags.StringSliceVar(&o.sizes, "sizes", nil, "sizes to time (default: a range that suits the operation)")
	flags.StringSliceVar(&o.peers, "peers", peers, "whom to compare with: mathbig, gmp or none")
	flags.IntVar(&o.threads, "threads", 1, "bigmul's threads, or 0 for all cores; peers have one")
	flags.IntVar(&o.rounds, "rounds", 0, "turns of each after its warm-up, however slow (default: up to 15, for about 4 s)")
	flags.DurationVar(&o.limit, "limit", 30*time.Second, "skip a peer where one call would take longer; 0 skips none")
	flags.StringVar(&o.format, "format", "table", "table, csv or json")
	flags.BoolVar(&o.overridden, overrideFlag, false, "start even if a size seems too large for memory")
	flags.BoolVar(&c.wanted, "calibrate", false, "instead, measure the sizes at which each algorithm should take over")
	flags.StringSliceVar(&c.backends, "backend", nil, "with --calibrate: only these back ends")
	flags.StringSliceVar(&c.thresholds, "threshold", nil, "with --calibrate: only these thresholds, like Mul.FFT, or groups, like Mul")
	flags.BoolVar(&c.curves, "curves", false, "with --calibrate: show the gain at every size tried")
	return cmd
}

// checkBenchMode refuses a flag that the chosen mode would ignore.
func checkBenchMode(cmd *cobra.Command, calibrating bool) error {
	ignored, cause := []string{"backend", "threshold", "curves"}, "needs"
	if calibrating {
		ignored, cause = []string{"op", "sizes", "peers", "threads", "rounds", "limit", "format", overrideFlag}, "does not go with"
	}
	for _, name := range ignored {
		if cmd.Flags().Changed(name) {
			return usageErrorf("--%s %s --calibrate", name, cause)
		}
	}
	return nil
}

func (o benchOptions) run(cmd *cobra.Command) error {
	bench, err := o.bench()
	if err != nil {
		return usageError{err}
	}
	cases, err := o.cases()
	if err != nil {
		return usageError{err}
	}
	report, err := bench.NewReport(cmd.OutOrStdout(), o.format, cpuName())
	if err != nil {
		return usageError{err}
	}
	g := newGuard(bench.Threads, o.overridden)
	for _, c := range cases {
		if err := g.check(c.Op.Name+" at size "+c.Label+" needs about", memlimit.Bytes(c.Bytes())); err != nil {
			return err
		}
	}
	for _, c := range cases {
		row, err := bench.Measure(cmd.Context(), c)
		if err != nil {
			return err
		}
		if err := report.Add(row); err != nil {
			return err
		}
	}
	return report.Finish()
}

func (o benchOptions) bench() (b compare.Bench, err error) {
	if o.threads < 0 || o.rounds < 0 || o.limit < 0 {
		return b, errors.New("--threads, --rounds and --limit cannot be negative")
	}
	b = compare.Bench{Threads: o.threads, Plan: timing.Standard, Limit: o.limit}
	if cores := runtime.GOMAXPROCS(0); o.threads == 0 || o.threads > cores {
		b.Threads = cores
	}
	if o.rounds > 0 {
		b.Plan.Rounds, b.Plan.Patience = o.rounds, 0
	}
	b.Peers, err = compare.ParsePeers(o.peers)
	return b, err
}

func (o benchOptions) cases() ([]compare.Case, error) {
	if len(o.ops) == 0 {
		return nil, errors.New("--op names no operation")
	}
	var all []compare.Case
	for _, name := range o.ops {
		op, err := compare.FindOp(name)
		if err != nil {
			return nil, err
		}
		cases, err := parseCases(op, o.sizes)
		if err != nil {
			return nil, err
		}
		all = append(all, cases...)
	}
	return all, nil
}
