package kernel_test

import (
	"math/big"
	"slices"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/dev/operand"
	"github.com/bigmul/bigmul/internal/dev/testkit"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb/field"
)

const columnLevels = 4

// rootedFixture has the true twiddle factors of the first levels in its tables, and
// their inverses in another, since the fused kernels count on them.
type rootedFixture struct {
	*fixture
	inverses *kernel.Table
}

func newRootedFixture(t testing.TB, backend cpu.Backend, p uint64) rootedFixture {
	f := rootedFixture{newFixture(t, backend, p), new(kernel.Table)}
	roots, inverseRoots := field.NewRoots(&f.Modulus)
	for j := range kernel.ColumnRows / 2 {
		set := func(table *kernel.Table, w kernel.Constant) { table.W[j], table.Q[j] = w.W, w.Q }
		set(f.subject.table, f.subject.Constant(roots.Twiddle(&f.Modulus, j)))
		set(f.twin.table, f.twin.Constant(roots.Twiddle(&f.Modulus, j)))
		set(f.inverses, f.subject.Constant(inverseRoots.Twiddle(&f.Modulus, j)))
	}
	return f
}

func eachColumnField(t *testing.T, test func(rootedFixture, kernel.ColumnField)) {
	testkit.EachBackend(t, func(t *testing.T, backend cpu.Backend) {
		if kernel.ColumnsOf(kernel.NewField(backend, kernel.Primes[0])) == nil {
			t.Skipf("the %v back end has no column kernels", backend)
		}
		for _, p := range append(kernel.Primes[:], 998244353, 7340033) {
			f := newRootedFixture(t, backend, p)
			columns := kernel.ColumnsOf(f.subject.Field)
			require.NotNil(t, columns, p)
			for range rounds() {
				test(f, columns)
			}
		}
	})
}

func unitOf(k kernel.ColumnField) int {
	if k.Tiled() {
		return kernel.Group
	}
	return kernel.Leaf
}

// dirtyTile returns a tile between guards, full of bits that no lane may hold.
func (f *fixture) dirtyTile() *kernel.Tile {
	lanes := f.guarded(int(unsafe.Sizeof(kernel.Tile{}) / 8))
	return (*kernel.Tile)(unsafe.Pointer(&lanes[0]))
}

// splitColumns has the twin do the first levels on a whole grid.
func (f *fixture) splitColumns(grid []uint64) {
	for level := range columnLevels {
		half := len(grid) >> (level + 1)
		f.twin.Forward(grid, &kernel.Pass{Levels: 1, Stride: half, Count: half, Nodes: 1 << level}, f.twin.table, 0)
	}
}

// fillWithLargestLoads draws each coefficient from the two that load as the largest and the least
// float64 lanes. That is the remainder of the high part nearest to zero, plus the low 48 bits.
func (f *fixture) fillWithLargestLoads(limbs []uint64, width int) {
	const lowBits = 48
	shifted := func(high uint64) uint64 { return f.Add(f.Mul(high, 1<<lowBits), f.M/2) }
	var ends [2]struct{ high, low uint64 }
	ends[1].low = 1<<lowBits - 1
	for high := range uint64(1 << (kernel.MinWidth - lowBits)) {
		high = high << (width - kernel.MinWidth)
		if shifted(high) < shifted(ends[0].high) {
			ends[0].high = high
		} else if shifted(high) > shifted(ends[1].high) {
			ends[1].high = high
		}
	}
	clear(limbs)
	for start := 0; start < 64*len(limbs); start += width {
		c := ends[f.IntN(2)]
		for i, part := range []uint64{c.low, c.high} {
			if at := start + i*lowBits; at/64+1 < len(limbs) {
				limbs[at/64] |= part << (at % 64)
				limbs[at/64+1] |= part >> (64 - at%64)
			}
		}
	}
}

// Operands end anywhere in the grid, and are followed by limbs that must not count.
func TestLoadColumns(t *testing.T) {
	eachColumnField(t, func(f rootedFixture, subject kernel.ColumnField) {
		unit := unitOf(subject)
		width, pitch := kernel.MinWidth+f.IntN(kernel.MaxWidth-kernel.MinWidth+1), 2*unit<<f.IntN(3)
		if f.IntN(32) == 0 {
			pitch = 2048 // more than one call of a kernel on tiles
		}
		whole := kernel.ColumnRows * pitch / kernel.Group * width
		n := max(whole-f.IntN(whole)*min(f.IntN(4), 1), 1)
		x := operand.Int([][]big.Word{operand.Ones(2 * n), operand.Structured(f.Rand, 2*n)}[f.IntN(2)])
		limbs := f.guarded(n)
		copy(limbs, limbsOf(x, n))
		if f.IntN(3) == 0 {
			f.fillWithLargestLoads(limbs, width)
		}

		want := make([]uint64, kernel.ColumnRows*pitch)
		f.twin.Load(want, append(slices.Clone(limbs), make([]uint64, whole+kernel.Overread)...), width)
		f.splitColumns(want)

		column := unit * f.IntN(pitch/unit)
		c := kernel.Columns{First: 8 * f.IntN(2), Start: kernel.Leaf / 4 * f.IntN(2), PastCache: f.IntN(2) == 0, Stride: pitch + kernel.Leaf, Count: pitch - column}
		c.End = 16 - f.IntN(9-c.First/8)
		got := f.guarded(c.Start + (c.End-c.First-1)*c.Stride + c.Count)
		subject.LoadColumns(got, c, limbs, kernel.Source{Width: width, First: column, Pitch: pitch}, f.subject.table, f.dirtyTile())
		for row := c.First; row < c.End; row++ {
			f.agree(got[c.Start+(row-c.First)*c.Stride:][:c.Count], want[row*pitch+column:], f.forward)
		}
	})
}

// Any values are those of some coefficients, which the twin must take back to them.
func TestJoinColumns(t *testing.T) {
	eachColumnField(t, func(f rootedFixture, subject kernel.ColumnField) {
		c := kernel.Columns{End: 9 + f.IntN(8), Count: unitOf(subject) * (2 + f.IntN(3))}
		c.Stride = c.Count
		got, values := f.draw(c.End*c.Count, f.inverse)
		subject.JoinColumns(got, c, f.subject.table, f.inverses, f.dirtyTile())

		grid := make([]uint64, kernel.ColumnRows*c.Count)
		for i, lane := range got {
			grid[i] = f.subject.Residue(lane)
		}
		f.agree(got, grid, f.joined)
		f.splitColumns(grid)
		for i, value := range values {
			if grid[i]%f.M != f.Mul(value, kernel.ColumnRows) {
				f.Fatalf("modulo %d with %d rows, lane %d does not transform back", f.M, c.End, i)
			}
		}
	})
}

// For a few small primes, a loaded lane might reach 2p at some width.
func TestColumnKernelsCheckTheirBound(t *testing.T) {
	if !cpu.IFMA.Supported() {
		t.Skip("this CPU or build lacks the ifma back end")
	}
	require.Nil(t, kernel.ColumnsOf(kernel.NewField(cpu.IFMA, 4263937)))
}

// The twin is the portable back end's. Package ntt checks both against
// the polynomial's values.
func TestEvaluation(t *testing.T) {
	eachFixture(t, func(f *fixture) {
		leaves := 1 << f.IntN(4)
		n, root, scale := leaves*kernel.Group, f.factor(), f.factor()
		from := kernel.Eighths{First: f.IntN(leaves), Pitch: (leaves + f.IntN(2)) * kernel.Leaf}
		from.Count = 1 + f.IntN(leaves-from.First)
		node, twin := f.IntN(kernel.TableLen/4-from.Count+1), from
		from.Lanes, twin.Lanes = f.draw(7*from.Pitch+from.Count*kernel.Leaf, f.forward)
		got, want := f.guarded(n), make([]uint64, n)
		clear(got)
		spare := f.guarded(kernel.SpareLanes(from.Count))
		kernel.NewEvaluation(f.subject.Field, f.Modulus, n, root, scale).Run(got, from, f.subject.table, node, spare)
		kernel.NewEvaluation(f.twin.Field, f.Modulus, n, root, scale).Run(want, twin, f.twin.table, node, spare)
		require.True(f, slices.Equal(want, got), "modulo %d", f.M)
	})
}
