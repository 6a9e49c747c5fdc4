// Package process deals with the command's life as a process: the signals that
// stop it, the way that it ends, and a supervisor for jobs that may run out of
// memory.
package process

import (
	"context"
	"os"
	"os/signal"
	"runtime"
)

// A Stop is a signal that ends the command, and the exit code that shells report
// after it. As an error, it is the cause of the command's end.
type Stop struct {
	Signal os.Signal
	Code   int
}

func (Stop) Error() string { return "interrupted" }

// Interrupt is Ctrl-C.
var Interrupt = Stop{os.Interrupt, 130}

// notifyStops delivers the stop signals, except those that nohup or a shell
// has told this process to ignore.
func notifyStops() <-chan os.Signal {
	arrived := make(chan os.Signal, 1)
	for _, stop := range Stops {
		if !signal.Ignored(stop.Signal) {
			signal.Notify(arrived, stop.Signal)
		}
	}
	return arrived
}

// UntilSignal returns a context that ends, with a Stop as its cause, when
// one arrives.
func UntilSignal() context.Context {
	surviveBrokenPipes()
	if runtime.GOARCH == "wasm" {
		// It has no signals, and waiting for one would keep its only thread busy.
		return context.Background()
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	arrived := notifyStops()
	go func() {
		first := <-arrived
		for _, stop := range Stops {
			if stop.Signal == first {
				cancel(stop)
			}
		}
	}()
	return ctx
}

// Exit ends the process. Given the code of a [Stop], it dies by that signal where
// it can: a shell goes on with its script after Ctrl-C unless the command that it
// was waiting for died so.
func Exit(code int) {
	for _, stop := range Stops {
		// A supervised process hands its code on, and the supervisor dies in its place.
		if stop.Code == code && !isSupervised() {
			raise(stop.Signal)
		}
	}
	os.Exit(code)
}

// stderrVariable gives a supervised process the descriptor of the user's
// standard error.
const stderrVariable = "BIGMUL_SUPERVISED_STDERR"

func isSupervised() bool { return os.Getenv(stderrVariable) != "" }
