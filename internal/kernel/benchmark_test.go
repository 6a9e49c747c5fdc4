package kernel_test

import (
	"fmt"
	"testing"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
)

// BenchmarkKernels times each kernel in the first-level cache, per eight lanes.
func BenchmarkKernels(b *testing.B) {
	const n = 1024
	block := scratch.Get64(4 * (n + 5*kernel.Leaf))
	defer block.Release()
	var arrays [4][]uint64
	for i := range arrays {
		arrays[i] = block.Uint64s(n + 5*kernel.Leaf)[:n]
	}
	x, y, limbs, digits := arrays[0], arrays[1], make([]uint64, 2*n), kernel.PerPrime(arrays[:])
	weights := kernel.NewWeights(^uint64(0) - 58)
	for _, backend := range cpu.Available() {
		fixtures, combiner, _ := combiners(b, backend, len(kernel.Primes))
		s := fixtures[0].subject
		run := func(name string, call func()) {
			b.Run(fmt.Sprintf("backend=%v/kernel=%s", backend, name), func(b *testing.B) {
				for _, v := range arrays {
					clear(v)
				}
				for b.Loop() {
					call()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/(n/kernel.Leaf), "ns/vector")
			})
		}
		for levels := 1; levels <= s.PassLevels(); levels++ {
			for _, stride := range []int{kernel.Leaf, n >> levels} {
				pass := &kernel.Pass{Levels: levels, Stride: stride, Count: stride, Nodes: n >> levels / stride}
				run(fmt.Sprintf("forward%d×%d", 1<<levels, stride), func() { s.Forward(x, pass, s.table, 0) })
				run(fmt.Sprintf("inverse%d×%d", 1<<levels, stride), func() { s.Inverse(x, pass, s.table, 0) })
			}
		}
		run("load", func() { s.Load(x, limbs, 67) })
		if columns := kernel.ColumnsOf(s.Field); columns != nil {
			const pitch = n / kernel.ColumnRows
			c, tile := kernel.Columns{End: kernel.ColumnRows, Stride: pitch, Count: pitch}, new(kernel.Tile)
			run("loadColumns", func() { columns.LoadColumns(x, c, limbs[:n/2], kernel.Source{Width: 67, Pitch: pitch}, s.table, tile) })
			run("joinColumns", func() { columns.JoinColumns(x, c, s.table, s.table, tile) })
		}
		run("leaves", func() { s.Leaves(x, y, s.table, 0) })
		run("squares", func() { s.Leaves(x, x, s.table, 0) })
		run("cross", func() { s.Cross(x, y, s.table.At(0)) })
		run("mean", func() { s.Mean(x, y, s.table.At(0)) })
		run("garner", func() { combiner.Garner(digits, new(kernel.Mixer)) })
		run("pack", func() { combiner.Pack(limbs, digits, 67) })
		run("reduce", func() { combiner.Reduce(digits, &weights) })
	}
}
