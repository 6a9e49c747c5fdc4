package bench

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/remyoudompheng/bigfft"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/dev/gmp"
)

// longestForMathBig keeps math/big's products under a second.
const longestForMathBig = 1 << 16

// peers returns every other library's way to multiply x by y.
func peers(x, y *big.Int) []compare.Contender {
	job, z := compare.Product(x, y), new(big.Int)
	var all []compare.Contender
	if min(len(x.Bits()), len(y.Bits())) <= longestForMathBig {
		all = append(all, job.MathBig())
	}
	all = append(all, compare.Into("bigfft", timing.Repeat(func() { z.SetBits(bigfft.Mul(x, y).Bits()) }), z))
	if gmp.Available {
		all = append(all, job.GMP())
	}
	return all
}

// key returns a contender's name without the slash that would split a benchmark's.
func key(c compare.Contender) string { return compare.Peer(c.Name).Key() }

// bestOf runs a race in each iteration and returns each runner's best seconds.
// The first runner's time stands as the benchmark's.
func bestOf(b *testing.B, runners int, race func() ([]timing.Best, error)) []float64 {
	seconds := slices.Repeat([]float64{math.Inf(1)}, runners)
	for b.Loop() {
		best, err := race()
		require.NoError(b, err)
		for i := range seconds {
			seconds[i] = min(seconds[i], best[i].Seconds)
		}
	}
	b.ReportMetric(seconds[0]*1e9, "ns/op")
	return seconds
}

// raceLoops is bestOf for loops that do different jobs.
func raceLoops(b *testing.B, loops ...timing.Loop) []float64 {
	return bestOf(b, len(loops), func() ([]timing.Best, error) { return timing.Standard.Race(b.Context(), loops...) })
}

// raceRivals reports how many times faster than each rival ours is at the same job.
func raceRivals(b *testing.B, ours compare.Contender, rivals ...compare.Contender) {
	all := slices.Insert(rivals, 0, ours)
	seconds := bestOf(b, len(all), func() ([]timing.Best, error) { return compare.Race(b.Context(), timing.Standard, all...) })
	for i := 1; i < len(all); i++ {
		b.ReportMetric(seconds[i]/seconds[0], "x-"+key(all[i]))
	}
}

// product returns the loop that multiplies n limbs by n on one thread.
func product(n int) timing.Loop {
	x, y := compare.Operands(n, n)
	return compare.ProductOn(oneThread, x, y).Loop
}

var oneThread = mul.New(context.Background(), 1)

func eachSize(b *testing.B, sizes []int, run func(b *testing.B, n int)) {
	for _, n := range sizes {
		b.Run(fmt.Sprint("limbs=", n), func(b *testing.B) { run(b, n) })
	}
}

// powersOfTwo returns 2^first to 2^last, with the given step in the exponent.
func powersOfTwo(first, last, step int) []int {
	var sizes []int
	for k := first; k <= last; k += step {
		sizes = append(sizes, 1<<k)
	}
	return sizes
}
