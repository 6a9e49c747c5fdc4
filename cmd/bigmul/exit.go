package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/internal/work"
)

const (
	exitOK        = 0
	exitFailure   = 1
	exitUsage     = 2
	exitInterrupt = 130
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
	if err == nil || isBrokenPipe(err) {
		return nil
	}
	if own, ok := err.(runError); ok {
		return own.error
	}
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return err // cobra could not write the version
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
	if err == nil {
		return exitOK
	}
	if errors.Is(err, context.Canceled) {
		err = stopSignal{code: exitInterrupt}
	}
	fmt.Fprintln(stderr, "bigmul:", err)
	if stop, ok := errors.AsType[stopSignal](err); ok {
		return stop.code
	}
	if _, ok := errors.AsType[usageError](err); ok {
		return exitUsage
	}
	return exitFailure
}

// inBackground runs task on a goroutine of its own, so that the caller can stop
// waiting for it. A panic or a cancelled team arrives as an error.
func inBackground(task func() error) <-chan error {
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if r := recover(); r != nil {
				err = fmt.Errorf("internal error: %v", r)
			}
			done <- err
		}()
		defer work.Catch(&err)
		err = task()
	}()
	return done
}
