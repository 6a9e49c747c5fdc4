package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
)

// A stopSignal is a signal that ends the command, and the exit code that
// shells expect after it.
type stopSignal struct {
	signal os.Signal
	code   int
}

func (stopSignal) Error() string { return "interrupted" }

// notifyStops delivers the stop signals, except those that nohup or a shell
// has told this process to ignore.
func notifyStops() <-chan os.Signal {
	arrived := make(chan os.Signal, 1)
	for _, stop := range stopSignals {
		if !signal.Ignored(stop.signal) {
			signal.Notify(arrived, stop.signal)
		}
	}
	return arrived
}

// untilSignal returns a context that ends, with a stopSignal as its cause, when
// one arrives.
func untilSignal() context.Context {
	surviveBrokenPipes()
	if runtime.GOARCH == "wasm" {
		// It has no signals, and waiting for one would keep its only thread busy.
		return context.Background()
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	arrived := notifyStops()
	go func() {
		first := <-arrived
		for _, stop := range stopSignals {
			if stop.signal == first {
				cancel(stop)
			}
		}
	}()
	return ctx
}
