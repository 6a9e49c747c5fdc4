package main

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// describeCommand builds a main package, and reads its subcommands and flags
// from its help.
func describeCommand(pkg string) ([]string, error) {
	dir, err := os.MkdirTemp("", "apicheck")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	program := filepath.Join(dir, "command.exe")
	if _, err := output("go", "build", "-o", program, pkg); err != nil {
		return nil, err
	}
	return describeHelp([]string{path.Base(pkg)}, func(subcommand []string) (string, error) {
		return output(program, slices.Concat(subcommand, []string{"--help"})...)
	})
}

// One space after a flag's name leads to its value, and more to its description.
var flagLine = regexp.MustCompile(`^  (?:(-\w), |    )(--[\w-]+)( \S)?`)

func describeHelp(words []string, helpFor func(subcommand []string) (string, error)) ([]string, error) {
	help, err := helpFor(words[1:])
	if err != nil {
		return nil, err
	}
	command := "command " + strings.Join(words, " ")
	lines := []string{command}
	var heading string
	for line := range strings.Lines(help) {
		switch flag := flagLine.FindStringSubmatch(line); {
		case !strings.HasPrefix(line, "  "):
			heading = strings.TrimSpace(line)
		case heading == "Available Commands:":
			below, err := describeHelp(slices.Concat(words, strings.Fields(line)[:1]), helpFor)
			if err != nil {
				return nil, err
			}
			lines = append(lines, below...)
		case strings.HasSuffix(heading, "Flags:") && flag != nil:
			short, long, value := flag[1], flag[2], ""
			if flag[3] != "" {
				value = " VALUE"
			}
			lines = append(lines, command+" "+long+value)
			if short != "" {
				lines = append(lines, command+" "+short+" = "+long)
			}
		}
	}
	return lines, nil
}
