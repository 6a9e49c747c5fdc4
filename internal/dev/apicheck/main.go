// Apicheck describes the public API of the module in the current directory as
// lines of text, and fails if a line of the baseline is no longer among them.
// Lines are worded so that a compatible change only ever adds some.
//
//	apicheck [-update] [-command package] baseline
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

func main() {
	update := flag.Bool("update", false, "rewrite the baseline")
	command := flag.String("command", "", "a main package, built on cobra, whose subcommands and flags count too")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: apicheck [-update] [-command package] baseline")
		os.Exit(2)
	}
	if err := run(os.Stdout, flag.Arg(0), *command, *update); err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, baselineFile, command string, update bool) error {
	present, err := describeModule()
	if err != nil {
		return err
	}
	if command != "" {
		lines, err := describeCommand(command)
		if err != nil {
			return err
		}
		present = append(present, lines...)
	}
	slices.Sort(present)
	if update {
		return os.WriteFile(baselineFile, []byte(strings.Join(present, "\n")+"\n"), 0o666)
	}
	text, err := os.ReadFile(baselineFile)
	if err != nil {
		return err
	}
	baseline := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	if len(baseline) == 0 {
		return fmt.Errorf("%s is empty", baselineFile)
	}
	for _, line := range without(present, baseline) {
		fmt.Fprintln(out, "new, and unprotected until -update:", line)
	}
	if gone := without(baseline, present); len(gone) > 0 {
		return fmt.Errorf("incompatible change: these have changed or gone:\n\t%s", strings.Join(gone, "\n\t"))
	}
	return nil
}

func without(lines, unwanted []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(unwanted, line) })
}

// output runs a program and returns what it printed.
func output(program string, args ...string) (string, error) {
	text, err := exec.Command(program, args...).Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", fmt.Errorf("%s %s: %w\n%s", program, args[0], err, exit.Stderr)
	}
	return string(text), err
}
