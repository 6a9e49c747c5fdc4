package bench

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/tuning"
)

func BenchmarkMul(b *testing.B) {
	eachSize(b, powersOfTwo(4, 20, 2), func(b *testing.B, n int) {
		x, y := compare.Operands(n, n)
		for _, c := range slices.Insert(peers(x, y), 0, compare.ProductOn(oneThread, x, y)) {
			b.Run("lib="+key(c), func(b *testing.B) {
				c.Loop(1)
				b.ReportAllocs()
				b.ResetTimer()
				c.Loop(b.N) // not b.Loop, since GMP must repeat inside C
			})
			c.Close()
		}
	})
}

// BenchmarkPlainMul sets bigmul.Mul itself beside math/big, at the sizes where
// the cost of getting to the arithmetic shows.
func BenchmarkPlainMul(b *testing.B) {
	eachSize(b, []int{1, 2, 3, 4, 6, 8, 12, 16, 32, 64}, func(b *testing.B, n int) {
		job := compare.Product(compare.Operands(n, n))
		raceCountingAllocations(b, job.Plain(), job.MathBig())
	})
}

func BenchmarkBackend(b *testing.B) {
	sizes := slices.Concat([]int{1, 2, 4, 8, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768},
		powersOfTwo(10, 14, 1), powersOfTwo(16, 20, 2))
	for k := range cpu.Count {
		b.Run("backend="+k.String(), func(b *testing.B) {
			if !k.Supported() {
				b.Skipf("this CPU or build lacks the %v back end", k)
			}
			e := &mul.Engine{Backend: k, Tuning: new(tuning.For(k)), Team: oneThread.Team}
			eachSize(b, sizes, func(b *testing.B, n int) {
				x, y := compare.Operands(n, n)
				raceCountingAllocations(b, compare.ProductOn(e, x, y), peers(x, y)...)
			})
		})
	}
}

func raceCountingAllocations(b *testing.B, ours compare.Contender, rivals ...compare.Contender) {
	raceRivals(b, ours, rivals...)
	b.ReportMetric(testing.AllocsPerRun(3, func() { ours.Loop(1) }), "allocs/call")
}

// BenchmarkSmoothness reports the time per limb between two powers of two, over
// that at the lower one.
func BenchmarkSmoothness(b *testing.B) {
	eachSize(b, powersOfTwo(7, 20, 1), func(b *testing.B, n int) {
		names := []string{"n", "n+1", "1.25n", "1.5n", "1.75n"}
		sizes := []int{n, n + 1, n * 5 / 4, n * 3 / 2, n * 7 / 4}
		var loops []timing.Loop
		for _, size := range sizes {
			loops = append(loops, product(size))
		}
		seconds := raceLoops(b, loops...)
		for i := 1; i < len(sizes); i++ {
			b.ReportMetric(seconds[i]/float64(sizes[i])/(seconds[0]/float64(n)), names[i]+"/n")
		}
	})
}

func BenchmarkSquaring(b *testing.B) {
	eachSize(b, powersOfTwo(4, 20, 2), func(b *testing.B, n int) {
		x, _ := compare.Operands(n, 0)
		seconds := raceLoops(b, compare.ProductOn(oneThread, x, x).Loop, product(n))
		b.ReportMetric(seconds[0]/seconds[1], "square/product")
	})
}

func BenchmarkUnbalanced(b *testing.B) {
	const long = 1 << 20
	for _, short := range powersOfTwo(4, 16, 4) {
		b.Run(fmt.Sprintf("limbs=%dx%d", long, short), func(b *testing.B) {
			x, y := compare.Operands(long, short)
			// Seconds a call for math/big, at shapes where it is no rival.
			rivals := slices.DeleteFunc(peers(x, y), func(c compare.Contender) bool {
				return c.Name == string(compare.MathBig) && short > 1<<12
			})
			raceRivals(b, compare.ProductOn(oneThread, x, y), rivals...)
		})
	}
}

func BenchmarkTwoThreads(b *testing.B) {
	if runtime.GOMAXPROCS(0) < 2 {
		b.Skip("GOMAXPROCS is 1")
	}
	eachSize(b, slices.Concat(powersOfTwo(6, 10, 2), powersOfTwo(11, 17, 1), powersOfTwo(18, 22, 2)), func(b *testing.B, n int) {
		x, y := compare.Operands(n, n)
		one := compare.ProductOn(oneThread, x, y)
		one.Name = "one-thread"
		raceRivals(b, compare.ProductOn(mul.New(b.Context(), 2), x, y), one)
	})
}

func BenchmarkGrowth(b *testing.B) {
	seconds := raceLoops(b, product(1<<24), product(1<<20))
	b.ReportMetric(seconds[0]/seconds[1], "2^24/2^20")
}
