package kernel_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/floatmode"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
)

func TestKernelsIgnoreTheFloatMode(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		const n, width = 4 * kernel.Group, 67
		fixtures, combiner, _ := combiners(t, backend, len(kernel.Primes))
		f, s := fixtures[0], fixtures[0].subject
		var inputs kernel.PerPrime
		var mixer kernel.Mixer
		for i, f := range fixtures {
			inputs[i] = make([]uint64, n)
			for j := range n {
				inputs[i][j] = f.encode(f.Int64N(f.inverse.most))
			}
			mixer[i] = [3]kernel.Constant{f.subject.table.At(0), f.subject.table.At(1), f.subject.table.At(2)}
		}
		limbs := limbsOf(operand.Int(operand.Random(f.Rand, 4*n)), 2*n)
		scaled, c := new(kernel.Table), f.M/3
		evaluation := kernel.NewEvaluation(s.Field, f.Modulus, n, f.factor(), c)
		spare := make([]uint64, kernel.SpareLanes(n/kernel.Group))
		calls := map[string]func(r kernel.PerPrime){
			"Load":   func(r kernel.PerPrime) { s.Load(r[0], limbs, width) },
			"Leaves": func(r kernel.PerPrime) { s.Leaves(r[0], r[1], s.table, 0) },
			"Square": func(r kernel.PerPrime) { s.Leaves(r[0], r[0], s.table, 0) },
			"Cross":  func(r kernel.PerPrime) { s.Cross(r[0], r[1], s.Constant(c)) },
			"Mean":   func(r kernel.PerPrime) { s.Mean(r[0], r[1], s.Constant(c)) },
			"Garner": func(r kernel.PerPrime) { combiner.Garner(r, &mixer) },
			"Evaluate": func(r kernel.PerPrime) {
				evaluation.Run(r[0], kernel.Eighths{Lanes: r[1], Pitch: n / kernel.Leaf, Count: n / kernel.Group}, s.table, 0, spare)
			},
			"Scale": func(r kernel.PerPrime) {
				s.Scale(scaled, 0, s.table, n, c)
				copy(r[0], scaled.W[:])
				copy(r[1], scaled.Q[:])
			},
		}
		for levels := 1; levels <= s.PassLevels(); levels++ {
			pass := &kernel.Pass{Levels: levels, Stride: n >> levels, Count: n >> levels, Nodes: 1}
			calls[fmt.Sprint("Forward", levels)] = func(r kernel.PerPrime) { s.Forward(r[0], pass, s.table, 1) }
			calls[fmt.Sprint("Inverse", levels)] = func(r kernel.PerPrime) { s.Inverse(r[0], pass, s.table, 1) }
		}
		if columns := kernel.ColumnsOf(s.Field); columns != nil {
			const rows = kernel.ColumnRows - 1
			grid, c := make([]uint64, rows*kernel.Group), kernel.Columns{End: rows, Stride: kernel.Group, Count: kernel.Group}
			tile := new(kernel.Tile)
			calls["LoadColumns"] = func(r kernel.PerPrime) {
				columns.LoadColumns(grid, c, limbs, kernel.Source{Width: width, Pitch: kernel.Group}, s.table, tile)
				copy(r[0], grid[len(grid)-n:])
			}
			calls["JoinColumns"] = func(r kernel.PerPrime) {
				for i := range grid {
					grid[i] = r[0][i%n]
				}
				columns.JoinColumns(grid, c, s.table, s.table, tile)
				copy(r[0], grid)
			}
		}
		fresh := func() kernel.PerPrime {
			return kernel.PerPrime{slices.Clone(inputs[0]), slices.Clone(inputs[1]), slices.Clone(inputs[2])}
		}
		floatmode.Each(t, func(t *testing.T, m floatmode.Mode) {
			for name, call := range calls {
				want, got := fresh(), fresh()
				call(want)
				m.Run(t, func() { call(got) })
				require.Equal(t, want, got, name)
			}
		})
	})
}

func TestSetUpIgnoresTheFloatMode(t *testing.T) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		floatmode.Each(t, func(t *testing.T, m floatmode.Mode) {
			for _, p := range primes {
				want := kernel.NewField(backend, p)
				got := want
				if !m.Traps {
					m.Run(t, func() { got = kernel.NewField(backend, p) })
				}
				require.Equal(t, want, got)
				for _, w := range []uint64{0, 1, p / 3, p / 2, p/2 + 1, p - 1} {
					var c kernel.Constant
					m.Run(t, func() { c = got.Constant(w) })
					require.Equal(t, want.Constant(w), c)
				}
			}
		})
	})
}
