package bench

import (
	"testing"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/bench/compare"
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
