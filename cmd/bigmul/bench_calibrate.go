package main

import (
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/bigmul/bigmul/internal/bench/calibrate"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
)

type calibrateOptions struct {
	wanted, curves       bool
	backends, thresholds []string
}

// calibrationPlan has short turns, since a sweep holds thousands of races.
var calibrationPlan = timing.Plan{Turn: time.Millisecond, Rounds: 7, Patience: 200 * time.Millisecond}

const findingColumns = "%-9v %-22s %8s %9s\n"

func (o calibrateOptions) run(cmd *cobra.Command) error {
	chosen, err := o.chosenBackends()
	if err != nil {
		return usageError{err}
	}
	names, err := calibrate.Select(o.thresholds)
	if err != nil {
		return usageError{err}
	}
	out := cmd.OutOrStdout()
	if _, err := fmt.Fprintf(out, "%s, one thread\n\n"+findingColumns, cpuName(), "back end", "threshold", "current", "measured"); err != nil {
		return err
	}
	for _, backend := range chosen {
		err := calibrate.Run(cmd.Context(), calibrationPlan, backend, names, func(f calibrate.Finding) error {
			_, err := io.WriteString(out, o.describe(f))
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (o calibrateOptions) chosenBackends() ([]cpu.Backend, error) {
	if len(o.backends) == 0 {
		return cpu.Available(), nil
	}
	var chosen []cpu.Backend
	for _, name := range o.backends {
		backend, err := cpu.Parse(name)
		if err != nil {
			return nil, err
		}
		if !backend.Supported() {
			return nil, fmt.Errorf("this CPU or build lacks the %v back end", backend)
		}
		chosen = append(chosen, backend)
	}
	return chosen, nil
}

func (o calibrateOptions) describe(f calibrate.Finding) string {
	measured := strconv.Itoa(f.Measured)
	if f.Measured == 0 {
		measured = fmt.Sprint("over ", f.Curve[len(f.Curve)-1].Value)
	}
	text := fmt.Sprintf(findingColumns, f.Backend, f.Name, strconv.Itoa(f.Current), measured)
	if o.curves {
		const perLine = 8
		for i, point := range f.Curve {
			text += fmt.Sprintf("%7d:%5.2f", point.Value, point.Gain)
			if (i+1)%perLine == 0 || i+1 == len(f.Curve) {
				text += "\n"
			}
		}
	}
	return text
}
