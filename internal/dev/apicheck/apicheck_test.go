package main

import (
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"
)

const library = `package lib
const Max = 62
type Config struct{ Threads int; hidden int }
type Source interface{ Next() int }
func (Config) Run(n int) error { return nil }
func Mul(x, y int) int { return x * y }
`

func TestOnlyIncompatibleChangesFail(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("needs the go command, and a few seconds")
	}
	t.Chdir(t.TempDir())
	write := func(name, text string) { require.NoError(t, os.WriteFile(name, []byte(text), 0o666)) }
	write("go.mod", "module example.com/lib\ngo 1.26\n")
	write("lib.go", library)
	require.NoError(t, run(io.Discard, "api.txt", "", true))

	for _, change := range []struct{ old, new, broken string }{
		{"func Mul(x, y int) int { return x * y }", "", "func Mul(int, int) int"},
		{"(n int)", "(n int64)", "method (Config) Run(int) error"},
		{"(Config)", "(*Config)", "method (Config) Run(int) error"},
		{"Threads int", "threads int", "field Config.Threads int"},
		{"hidden int", "hidden []int", "type Config is comparable"},
		{"Next() int", "Next() int; Stop()", "type Source interface"},
		{"62", "36", "const Max untyped int = 62"},
		{"(n int)", "(count int)", ""},
		{"hidden int", "Shown int", ""},
		{"const Max", "func Sqr() {}\nconst Max", ""},
	} {
		write("lib.go", strings.Replace(library, change.old, change.new, 1))
		if err := run(io.Discard, "api.txt", "", false); change.broken == "" {
			require.NoError(t, err)
		} else {
			require.ErrorContains(t, err, change.broken)
		}
	}
}

func TestSubcommandsAndFlagsAreRead(t *testing.T) {
	root := &cobra.Command{Use: "tool", CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true}}
	pi := &cobra.Command{Use: "pi N", Example: "      --decoy", Run: func(*cobra.Command, []string) {}}
	pi.Flags().StringP("output", "o", "", "write to a file")
	root.PersistentFlags().Bool("quiet", false, "say nothing")
	root.AddCommand(pi)
	lines, err := describeHelp([]string{"tool"}, func(subcommand []string) (string, error) {
		var help strings.Builder
		root.SetOut(&help)
		root.SetArgs(append([]string{"help"}, subcommand...))
		err := root.Execute()
		return help.String(), err
	})
	require.NoError(t, err)
	require.Subset(t, lines, []string{
		"command tool pi", "command tool pi --output VALUE", "command tool pi -o = --output", "command tool pi --quiet",
	})
	require.NotContains(t, lines, "command tool pi --decoy")
}
