// Package calibrate measures the thresholds of package tuning, by timing the
// same job on engines that differ in one threshold.
package calibrate

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/internal/work"
)

// A Finding is the outcome of the sweep for one threshold.
type Finding struct {
	Backend  cpu.Backend
	Name     string
	Current  int
	Measured int // zero if the method did not pay at any size of the curve
	Curve    []Point
}

// A Point is the gain at one value of a threshold, which is above 1 where that
// value is good. For a crossover it is the time of a job of that size without
// the method, over its time with it. Otherwise it is the time at the current
// value over the time at this one.
type Point struct {
	Value int
	Gain  float64
}

// never is a threshold that no size reaches, and that is safe to multiply a little.
const never = 1 << 24

func probeNames() []string {
	var names []string
	for _, p := range probes {
		names = append(names, p.name)
	}
	return names
}

// retired are thresholds that earlier releases had. Scripts may still name them, which selects
// nothing: the method that each began is now used at every size.
var retired = []string{"Mul.Schoolbook", "Modular.GCD"}

// formerNames are what earlier releases called some thresholds. Scripts may still use them.
var formerNames = map[string]string{
	"Mul.FFTSqr":      "Mul.NTTSqr",
	"Mul.FFTThin":     "Mul.NTTThin",
	"Radix.Text":      "Quotient.Text",
	"Radix.TextTree":  "Quotient.TextTree",
	"Radix.TextLeaf":  "Quotient.TextLeaf",
	"Radix.Parse":     "Quotient.Parse",
	"Radix.ParseLeaf": "Quotient.ParseLeaf",
	"Poly.NTTThin":    "Poly.NTTShort",
}

// Select returns the thresholds that any of the patterns names, in any case,
// either in full or by a group such as Mul, in the order in which they are
// measured. No patterns select all.
func Select(patterns []string) ([]string, error) {
	matches := func(pattern, name string) bool {
		group, _, _ := strings.Cut(name, ".")
		return strings.EqualFold(pattern, name) || strings.EqualFold(pattern, group) ||
			pattern != "" && strings.EqualFold(pattern, formerNames[name])
	}
	for _, pattern := range patterns {
		if !slices.ContainsFunc(append(probeNames(), retired...), func(name string) bool { return matches(pattern, name) }) {
			return nil, fmt.Errorf("unknown threshold %q: want a name like Mul.FFT or a group like Mul, as 'bigmul info' lists them", pattern)
		}
	}
	return slices.DeleteFunc(probeNames(), func(name string) bool {
		return len(patterns) > 0 && !slices.ContainsFunc(patterns, func(pattern string) bool { return matches(pattern, name) })
	}), nil
}

// Run measures those of the named thresholds that the back end uses, on one
// thread but for Mul.NTTShared. Each measured value is in force for the sweeps after it.
func Run(ctx context.Context, plan timing.Plan, backend cpu.Backend, names []string, found func(Finding) error) (err error) {
	defer work.Catch(&err)
	s := sweep{ctx: ctx, plan: plan, backend: backend, thresholds: tuning.For(backend)}
	for _, p := range probes {
		if !slices.Contains(names, p.name) || p.usedBy != nil && !p.usedBy(backend) {
			continue
		}
		value := field(&s.thresholds, p.name)
		f := Finding{Backend: backend, Name: p.name, Current: *value}
		if f.Measured, f.Curve, err = p.search(s, p); err != nil {
			return err
		}
		if *value = f.Measured; f.Measured == 0 {
			*value = never
		}
		if err := found(f); err != nil {
			return err
		}
	}
	return nil
}

func field(t *tuning.Thresholds, name string) *int {
	fields := t.Fields()
	return fields[slices.IndexFunc(fields, func(f tuning.Field) bool { return f.Name == name })].Value
}

type sweep struct {
	ctx        context.Context
	plan       timing.Plan
	backend    cpu.Backend
	thresholds tuning.Thresholds
}

// engine returns an engine with p's threshold at the given value.
func (s sweep) engine(p probe, value int) *mul.Engine {
	t := s.thresholds
	for _, name := range p.without {
		*field(&t, name) = never
	}
	for _, name := range p.with {
		*field(&t, name) = lowest(name)
	}
	*field(&t, p.name) = value
	threads := 1
	if p.allThreads {
		threads = runtime.GOMAXPROCS(0)
	}
	return &mul.Engine{Backend: s.backend, Tuning: &t, Team: work.NewTeam(s.ctx, threads)}
}

func lowest(name string) int { return *field(new(tuning.Smallest()), name) }

// values returns the candidates for p's threshold, about an eighth apart.
func (p probe) values() []int {
	var values []int
	for n := max(lowest(p.name), p.least); n <= p.highest; n += max(n/8, 1) {
		values = append(values, n)
	}
	return values
}

// crossover times a job of each size with the method starting right there, and
// without it.
func (s sweep) crossover(p probe) (int, []Point, error) {
	// The sweep ends once the method has led clearly for an octave. A lead at the
	// smallest sizes is not enough: it may be mere overhead on the other side.
	const clearLead, octave, pastOverheads = 1.15, 7, 400
	var curve []Point
	leading := 0
	for _, n := range p.values() {
		best, err := s.plan.Race(s.ctx, p.job(s.engine(p, never), n), p.job(s.engine(p, n), n))
		if err != nil {
			return 0, nil, err
		}
		gain := best[0].Seconds / best[1].Seconds
		curve = append(curve, Point{n, gain})
		if leading++; gain < clearLead {
			leading = 0
		} else if leading >= octave && n >= pastOverheads {
			break
		}
	}
	return bestStart(curve), curve, nil
}

// bestStart returns the value from which on the gains have the greatest product,
// or zero if none is above 1. Unlike the first gain above 1, that is not misled
// by noise, or by a method whose cost rises in steps.
func bestStart(curve []Point) (start int) {
	sum, best := 0.0, 0.0
	for _, point := range slices.Backward(curve) {
		if sum += math.Log(point.Gain); sum > best {
			start, best = point.Value, sum
		}
	}
	return start
}

// optimum is for a threshold that acts deep inside a job. It times jobs of a few
// sizes under each value.
func (s sweep) optimum(p probe) (int, []Point, error) {
	values := p.values()
	gains := slices.Repeat([]float64{1}, len(values))
	sizes := p.sizes
	if sizes == nil {
		// Spread over an octave, so that no one way of halving down decides.
		sizes = []int{2 * p.highest, 5 * p.highest / 2, 13 * p.highest / 4}
	}
	for _, n := range sizes {
		loops := []timing.Loop{p.job(s.engine(p, *field(&s.thresholds, p.name)), n)}
		for _, value := range values {
			loops = append(loops, p.job(s.engine(p, value), n))
		}
		best, err := s.plan.Race(s.ctx, loops...)
		if err != nil {
			return 0, nil, err
		}
		for i := range gains {
			gains[i] *= math.Pow(best[0].Seconds/best[i+1].Seconds, 1/float64(len(sizes)))
		}
	}
	var curve []Point
	for i, value := range values {
		curve = append(curve, Point{value, gains[i]})
	}
	return values[slices.Index(gains, slices.Max(gains))], curve, nil
}
