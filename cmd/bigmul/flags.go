package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const overrideFlag = "no-memory-check"

// jobFlags are the flags that jobs share.
type jobFlags struct {
	output        string
	base, threads int
	quiet, stats  bool
	noMemoryCheck bool

	// Only jobs whose result is one number have these.
	summary, verify bool

	// These say how operands and lists are read.
	inputBase      int
	columns        []string
	lines, counted bool
}

func (f *jobFlags) addCommon(cmd *cobra.Command) {
	f.base = 10
	flags := cmd.Flags()
	flags.StringVarP(&f.output, "output", "o", "-", "write the result to `FILE`, which is replaced only once the result is whole")
	flags.Var(boundedInt{&f.base, 2, big.MaxBase}, "base", "write the result in base `B`, from 2 to 62")
	flags.Var(boundedInt{&f.threads, 0, math.MaxInt}, "threads", "use at most `N` threads (default all cores)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "show no progress bar and no notes; warnings remain")
	flags.BoolVar(&f.stats, "stats", false, "report the time per phase, memory and back end on standard error")
	flags.BoolVar(&f.noMemoryCheck, overrideFlag, false, "start even if the job seems too large for the memory")
	noFileCompletions(cmd, "base", "threads")
}

func (f *jobFlags) addForNumber(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.summary, "summary", false, "print the digit count, first and last digits and SHA-256 instead of the result")
	cmd.Flags().BoolVar(&f.verify, "verify", false, "check the result by an independent route before writing it")
}

func (f *jobFlags) addForOperands(cmd *cobra.Command) {
	f.inputBase = 10
	cmd.Flags().Var(boundedInt{&f.inputBase, 2, big.MaxBase}, "input-base", "read operands and lists in base `B`, as --base writes them")
	noFileCompletions(cmd, "input-base")
}

func (f *jobFlags) addForLists(cmd *cobra.Command) {
	f.addForOperands(cmd)
	flags := cmd.Flags()
	flags.Var(commaList{&f.columns}, "column", "read column `C` of each table, by number or name; several go to the tables in turn")
	flags.BoolVar(&f.lines, "lines", false, "read each line of a list as one number where it can be, as in 12,345")
	flags.BoolVar(&f.counted, "counted", false, "leave out the length that FLINT prints before a list")
	noFileCompletions(cmd, "column")
}

func noFileCompletions(cmd *cobra.Command, flags ...string) {
	for _, name := range flags {
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.NoFileCompletions) // fails only for an unknown flag
	}
}

// acceptSwitchesFirst lets "bigmul --quiet pi 10" work. To find the subcommand,
// root must know which of its flags take no value; the subcommand parses them.
func acceptSwitchesFirst(root *cobra.Command) {
	for _, sub := range root.Commands() {
		sub.Flags().VisitAll(func(flag *pflag.Flag) {
			if flag.NoOptDefVal != "" && root.Flags().Lookup(flag.Name) == nil {
				root.Flags().BoolP(flag.Name, flag.Shorthand, false, "")
				root.Flags().Lookup(flag.Name).Hidden = true
			}
		})
	}
}

// A boundedInt is a flag whose value is a decimal integer in a range. The usual
// integer flag would read 010 as eight.
type boundedInt struct {
	value     *int
	low, high int
}

func (b boundedInt) String() string { return strconv.Itoa(*b.value) }

func (boundedInt) Type() string { return "int" }

func (b boundedInt) Set(text string) error {
	n, err := strconv.Atoi(text)
	switch {
	case err == nil && b.low <= n && n <= b.high:
		*b.value = n
		return nil
	case b.high == math.MaxInt:
		return errors.New("want a whole number that is not negative")
	}
	return fmt.Errorf("want a whole number from %d to %d", b.low, b.high)
}

// A commaList is a flag that collects items between commas, as a line of CSV. Unlike the
// usual flag for that, it takes a quote that is not CSV as it stands.
type commaList struct{ items *[]string }

func (l commaList) String() string { return strings.Join(*l.items, ",") }

func (commaList) Type() string { return "strings" }

func (l commaList) Set(text string) error {
	items, err := csv.NewReader(strings.NewReader(text)).Read()
	if err != nil && text != "" {
		items = strings.Split(text, ",")
	}
	*l.items = append(append([]string{}, *l.items...), items...)
	return nil
}
