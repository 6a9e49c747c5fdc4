package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/cmd/bigmul/internal/process"
)

// A signal has an exit code of its own, in package process.
const (
	exitOK      = 0
	exitFailure = 1
	exitUsage   = 2
)

// A usageError is a mistake in the command line. Any other error that a
// subcommand's RunE returns is a failure.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usageErrorf(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// A runError came from a RunE, and not from cobra's own checks before it.
type runError struct{ error }

func (e runError) Unwrap() error { return e.error }

// classify turns cobra's complaints about the command line into usage errors.
func classify(cmd *cobra.Command, err error) error {
	if err == nil {
		return nil
	}
	if own, ok := err.(runError); ok {
		return own.error
	}
	message := strings.Join(strings.Fields(err.Error()), " ")
	return usageErrorf("%s (see '%s --help')", shorten(message, 200), cmd.CommandPath())
}

// shorten cuts the middle out of a text that is longer than limit characters.
func shorten(text string, limit int) string {
	runes := []rune(text)
	if len(runes) <= limit {
		return text
	}
	return string(runes[:limit/2]) + "..." + string(runes[len(runes)-limit/2:])
}

// report prints err on one line and returns the exit code for it.
func report(stderr io.Writer, err error) int {
	if err == nil || process.IsBrokenPipe(err) {
		return exitOK
	}
	if errors.Is(err, context.Canceled) {
		err = process.Interrupt
	}
	fmt.Fprintln(stderr, "bigmul:", err)
	if stop, ok := errors.AsType[process.Stop](err); ok {
		return stop.Code
	}
	if _, ok := errors.AsType[usageError](err); ok {
		return exitUsage
	}
	return exitFailure
}
