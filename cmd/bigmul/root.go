package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/internal/cpu"
)

func newRootCommand(std streams) *cobra.Command {
	root := &cobra.Command{
		Use:   "bigmul",
		Short: "Exact arithmetic on huge integers, fast",
		Long: `Bigmul multiplies huge integers and computes pi, e, square roots, logarithms,
factorials, Fibonacci numbers and powers, exactly and on all cores. Standard
output carries only the result.
Given a formula and no command, it prints its value, as mul does.

Exit codes: 0 success, 1 failure, 2 bad usage, 130 interrupt.`,
		Example: `  bigmul 2^127-1
  bigmul pi 1M -o pi.txt
  bigmul mul @a.txt @b.txt
  bigmul factorial 1e6 --summary --verify`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetIn(std.in)
	root.SetOut(std.out)
	root.SetErr(std.err)

	root.AddCommand(newMulCommand())
	root.AddCommand(newPiCommand())
	root.AddCommand(newECommand())
	root.AddCommand(newSqrtCommand())
	root.AddCommand(newLogCommand())
	root.AddCommand(newFactorialCommand())
	root.AddCommand(newFibCommand())
	root.AddCommand(newPowCommand())
	root.AddCommand(newPrimeCommand())
	root.AddCommand(newPolyCommand())
	root.AddCommand(newCRTCommand())
	root.AddCommand(newBenchCommand())
	root.AddCommand(newInfoCommand())
	root.AddCommand(newVersionCommand())

	acceptSwitchesFirst(root)
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	adopt(root)
	return root
}

// adopt gives cmd and everything under it the same handling of errors.
func adopt(cmd *cobra.Command) {
	for _, sub := range cmd.Commands() {
		adopt(sub)
	}
	switch own := cmd.RunE; {
	case cmd.Name() == "help":
		cmd.Args = knownTopic
	case !cmd.Runnable():
		// Left alone, cobra would print the help and report success.
		cmd.Args, cmd.RunE = cobra.ArbitraryArgs, needSubcommand
	case own != nil:
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			if err := cpu.SettingError(); err != nil {
				return runError{usageError{err}}
			}
			if err := own(cmd, args); err != nil {
				return runError{err}
			}
			return nil
		}
	}
}

func knownTopic(help *cobra.Command, args []string) error {
	topic, rest, err := help.Root().Find(args)
	if err == nil && len(rest) > 0 && topic.HasSubCommands() {
		return needSubcommand(topic, rest)
	}
	return err
}

func needSubcommand(cmd *cobra.Command, args []string) error {
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	if len(args) == 0 {
		return fmt.Errorf("name a command: %s", strings.Join(names, ", "))
	}
	cmd.SuggestionsMinimumDistance = 2
	if near := cmd.SuggestionsFor(args[0]); len(near) > 0 {
		names = near
	}
	return fmt.Errorf("unknown command %q: try %s", args[0], strings.Join(names, ", "))
}
