package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/klauspost/cpuid/v2"
	"github.com/remyoudompheng/bigfft"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/tuning"
	"github.com/bigmul/bigmul/internal/work"
)

const (
	shortest = 4

	// A series ends once a product takes this many seconds.
	slowest = 1.5
)

// Patience allows the slowest product a second turn.
var plan = timing.Plan{Turn: 3 * time.Millisecond, Rounds: 9, Patience: 2 * time.Second}

// sizes has five in each octave, among them the one just past the power of two,
// where a step would show.
func sizes(longest int) []int {
	var all []int
	for n := shortest; n <= longest; n *= 2 {
		all = append(all, n, n+1, n*5/4, n*3/2, n*7/4)
	}
	return slices.DeleteFunc(slices.Compact(all), func(n int) bool { return n > longest })
}

func measure(ctx context.Context, longest int, cpu string, log io.Writer) (figures, error) {
	if longest < 2*shortest || longest > 1<<26 {
		return figures{}, fmt.Errorf("-max-limbs must be from %d to %d", 2*shortest, 1<<26)
	}
	f := figures{caption: caption(cpu)}
	ended := map[string]bool{}
	for _, n := range sizes(longest) {
		running := slices.DeleteFunc(contenders(ctx, n), func(c compare.Contender) bool { return ended[c.Name] })
		best, err := compare.Race(ctx, plan, running...)
		if err != nil {
			return f, fmt.Errorf("at %d limbs: %w", n, err)
		}
		for i, c := range running {
			f.samples = append(f.samples, sample{c.Name, n, best[i].Seconds})
			// GMP is the yardstick of the lower panel.
			ended[c.Name] = best[i].Seconds > slowest && c.Name != string(compare.GMP)
		}
		if n&(n-1) == 0 {
			fmt.Fprintf(log, "measured up to %d limbs\n", n)
		}
	}
	return f, nil
}

func contenders(ctx context.Context, n int) []compare.Contender {
	x, y := compare.Operands(n, n)
	job, z := compare.Product(x, y), new(big.Int)
	all := []compare.Contender{
		job.MathBig(),
		compare.Into("bigfft", timing.Repeat(func() { z.SetBits(bigfft.Mul(x, y).Bits()) }), z),
	}
	if gmp.Available {
		all = append(all, job.GMP())
	}
	for _, backend := range cpu.Available() {
		c := compare.ProductOn(&mul.Engine{Backend: backend, Tuning: new(tuning.For(backend)), Team: work.NewTeam(ctx, 1)}, x, y)
		c.Name += " " + backend.String()
		all = append(all, c)
	}
	return all
}

func cpuName() string { return cmp.Or(strings.TrimSpace(cpuid.CPU.BrandName), runtime.GOARCH) }

func caption(cpu string) string {
	text := cpu + ", " + runtime.Version()
	if gmp.Available {
		text += captionBreak + "GMP " + gmp.Version() + " as installed: a build tuned to the CPU can be faster"
	}
	return text
}
