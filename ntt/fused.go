package ntt

import "github.com/bigmul/bigmul/internal/kernel"

// A fused grid has a kernel.ColumnField, which does the first four levels, truncation
// included, in one trip through memory. If the grid is more than sixteen rows high,
// the kernel's rows are bands of ours, which then need further levels.

// sixteenth returns our rows in each of the kernel's.
func (g *grid) sixteenth() int { return g.height / kernel.ColumnRows }

// kernelColumns returns the strip as the kernel sees it, for row i of each sixteenth.
func (g *grid) kernelColumns(i int) kernel.Columns {
	n := g.sixteenth()
	return kernel.Columns{
		First: over(g.first, n), End: over(min(g.end, g.rows), n),
		Start: i*g.stride + g.column, Stride: n * g.stride, Count: g.strip,
	}
}

func (g *grid) loadFused(s *source) {
	n := g.sixteenth()
	for i := range n {
		from := kernel.Source{Width: s.width, First: i*g.columns + g.column, Pitch: n * g.columns}
		g.columnKernels.LoadColumns(g.array, g.kernelColumns(i), s.limbs, from, g.forward.table)
	}
	for top := g.first; n > 1 && top < g.end; top += n {
		g.splitWhole(band{top, n})
	}
}

func (g *grid) unloadFused() {
	n := g.sixteenth()
	for top := 0; n > 1 && top < g.rows; top += n {
		g.joinWhole(band{top, n})
	}
	for i := range n {
		g.columnKernels.JoinColumns(g.array, g.kernelColumns(i), g.forward.table, g.inverse.table)
	}
}
