package bench

import (
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/bench/timing"
	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/tuning"
)

// BenchmarkOverFallback races each back end against the one that would run without it.
func BenchmarkOverFallback(b *testing.B) {
	for k := cpu.Portable + 1; k < cpu.Count; k++ {
		b.Run("backend="+k.String(), func(b *testing.B) {
			if !k.Supported() {
				b.Skipf("this CPU or build lacks the %v back end", k)
			}
			eachSize(b, powersOfTwo(10, 20, 2), func(b *testing.B, n int) {
				x, y := compare.Operands(n, n)
				on := func(backend cpu.Backend) compare.Contender {
					c := compare.ProductOn(&mul.Engine{Backend: backend, Tuning: new(tuning.For(backend)), Team: oneThread.Team}, x, y)
					c.Name = backend.String()
					return c
				}
				raceRivals(b, on(k), on(k.Fallback()))
			})
		})
	}
}

// BenchmarkTransforms races each back end's products of middle size against its NTT alone.
func BenchmarkTransforms(b *testing.B) {
	for k := range cpu.Count {
		b.Run("backend="+k.String(), func(b *testing.B) {
			if !k.Supported() {
				b.Skipf("this CPU or build lacks the %v back end", k)
			}
			chosen, nttAlone := tuning.For(k), tuning.For(k)
			nttAlone.Mul.NTT = 0
			eachSize(b, []int{256, 320, 1024, 1280, 4096, 5120, 16384, 65536}, func(b *testing.B, n int) {
				x, y := compare.Operands(n, n)
				on := func(thresholds *tuning.Thresholds) timing.Loop {
					return compare.ProductOn(&mul.Engine{Backend: k, Tuning: thresholds, Team: oneThread.Team}, x, y).Loop
				}
				seconds := raceLoops(b, on(&chosen), on(&nttAlone))
				b.ReportMetric(seconds[1]/seconds[0], "ntt/chosen")
			})
		})
	}
}
