package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// commandName matches an argument that is meant as a command, if perhaps misspelled.
var commandName = regexp.MustCompile(`^[\pL_][\pL\d_-]*$|^$`)

// withImpliedCommand puts "mul" before a formula that comes without a command.
func withImpliedCommand(root *cobra.Command, args []string) ([]string, error) {
	mul, _, _ := root.Find([]string{"mul"})
	if cmd, _, err := root.Find(args); err != nil || cmd != root {
		return args, nil
	}
	var operands []string
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case len(arg) < 2 || arg[0] != '-' || looksNegative(arg):
			operands = append(operands, arg)
		case awaitsValue(mul, arg):
			i++
		}
	}
	switch {
	case len(operands) == 0 || commandName.MatchString(operands[0]):
		return args, nil
	case len(operands) > 1:
		// Their product would be a surprise to whoever typed 2^127 -1.
		return nil, usageErrorf("put quotes around a formula with spaces, or name a command, as in 'bigmul mul 6 7'")
	}
	return append([]string{mul.Name()}, args...), nil
}

// protectNegatives moves a subcommand's arguments behind "--" if one of them is
// a negative number or polynomial, which the flag parser would take for a flag.
func protectNegatives(root *cobra.Command, args []string) []string {
	args = append([]string{}, args...) // given nil, cobra would read os.Args
	cmd, rest, err := root.Find(args)
	if err != nil || cmd == root {
		return args
	}
	// In a base with letters, only a flag that exists is one: -ff is a number.
	lettered := slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--input-base") })
	isNegative := func(arg string) bool {
		return looksNegative(arg) || cmd.Parent().Name() == "poly" && negativeTerm.MatchString(arg) ||
			lettered && negativeWord.MatchString(arg) && cmd.Flags().ShorthandLookup(arg[1:2]) == nil && arg != "-h"
	}
	if !slices.ContainsFunc(rest, isNegative) {
		return args
	}
	flags := strings.Fields(cmd.CommandPath())[1:]
	operands := []string{"--"}
	for i := 0; i < len(rest); i++ {
		switch arg := rest[i]; {
		case arg == "--":
			return slices.Concat(flags, operands, rest[i+1:])
		case len(arg) < 2 || arg[0] != '-' || isNegative(arg):
			operands = append(operands, arg)
		case !awaitsValue(cmd, arg):
			flags = append(flags, arg)
		case i+1 == len(rest):
			return append(flags, arg) // the parser reports the missing value
		default:
			i++
			flags = append(flags, arg, rest[i])
		}
	}
	return append(flags, operands...)
}

var (
	negativeTerm = regexp.MustCompile(`^-[^\PLhoq] *($|[-+*^])`) // h, o and q are flags
	negativeWord = regexp.MustCompile(`^-[a-zA-Z]`)
)

func looksNegative(arg string) bool {
	return len(arg) >= 2 && arg[0] == '-' && strings.IndexByte("0123456789.(", arg[1]) >= 0
}

// awaitsValue reports whether the flag arg takes the next argument as its value.
func awaitsValue(cmd *cobra.Command, arg string) bool {
	flags := cmd.Flags()
	flags.AddFlagSet(cmd.InheritedFlags())
	if name, long := strings.CutPrefix(arg, "--"); long {
		flag := flags.Lookup(name)
		return flag != nil && flag.NoOptDefVal == ""
	}
	for i := 1; i < len(arg); i++ {
		if flag := flags.ShorthandLookup(arg[i : i+1]); flag != nil && flag.NoOptDefVal == "" {
			return i == len(arg)-1
		}
	}
	return false
}

// wantArgs accepts exactly the named arguments.
func wantArgs(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", shorten(args[len(names)], 40))
		}
		return nil
	}
}

// wantListArgs is wantArgs with the remedy for a list that the shell has split.
func wantListArgs(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		err := wantArgs(names...)(cmd, args)
		if len(args) > len(names) {
			return errors.Join(err, errors.New("(put quotes around a list with spaces)"))
		}
		return err
	}
}
