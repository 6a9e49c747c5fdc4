package ntt

import (
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
)

// fusedColumns is the columnMethod for a back end with a kernel.ColumnField. One kernel
// loads an operand and does four levels, and another undoes those levels, so each takes a
// single trip through memory.
//
// The kernels know only grids of sixteen rows. A grid for many threads is taller, and is
// then taken as sixteen bands. The kernels run on the first row of every band, then on the
// second, and so on, and ordinary passes do the levels within each band.
type fusedColumns struct {
	tiled bool // as kernel.ColumnField has it
}

const (
	// The kernels pass over the rows so seldom that a grid counts as small for as long as it
	// fits the third-level cache.
	smallFusedLanes = 1 << 18
	// From pastCacheLanes, a grid has 32 MB, and is gone from the cache before its rows are used.
	pastCacheLanes = 1 << 22
	// Kernels on tiles need a group of columns. They beat plainColumns as soon as they have it.
	leastTiledLanes = kernel.ColumnRows * kernel.Group
	// From paddedColumns, unpadded rows would be whole pages apart. The sixteen lanes of a
	// column would then compete for one set of the first-level cache.
	paddedColumns = 512
)

func (m fusedColumns) layOut(s *shape, coefficients int) {
	lanes := lanesFor(coefficients)
	s.small = s.workers == 1 && lanes <= smallFusedLanes
	s.height, s.loadsWhole = max(kernel.ColumnRows, s.heightForWorkers()), true
	s.loadIsCostly = m.tiled
	s.columns = over(lanes, s.height)
	// The rows that are computed make whole bands, and whole groups.
	unit := max(lanes/kernel.ColumnRows, kernel.Group)
	s.rows = over(max((coefficients+unit-1)&-unit, minLanes), s.columns)
	s.cutStrips()
	switch {
	case s.small && s.columns >= paddedColumns:
		s.stride += kernel.Leaf
	case s.small && s.rows == s.height-1:
		s.rows = s.height // joining fifteen rows takes longer than so short a row saves
	}
}

// open has nothing to do, since the kernels take care not to read past an operand.
func (fusedColumns) open(*source, *scratch.Block) {}

func (fusedColumns) load(v *stripView, from *source) {
	size := v.height / kernel.ColumnRows // of a band
	for i := range size {
		layout := kernel.Source{Width: from.width, First: i*v.columns + v.column, Pitch: size * v.columns}
		v.columnKernels.LoadColumns(v.array, v.rowOfEachBand(i, size), from.limbs, layout, v.forward.table, &v.tile)
	}
	for top := v.first; size > 1 && top < v.end; top += size {
		v.splitWhole(band{top, size})
	}
}

func (fusedColumns) nodesAt(s *shape, row int) (band, int) {
	if s.stride == s.columns {
		return band{row, 1}, s.rows - row
	}
	return band{row, 1}, 1
}

func (fusedColumns) join(v *stripView) {
	size := v.height / kernel.ColumnRows
	for top := 0; size > 1 && top < v.rows; top += size {
		v.joinWhole(band{top, size})
	}
	for i := range size {
		v.columnKernels.JoinColumns(v.array, v.rowOfEachBand(i, size), v.forward.table, v.inverse.table, &v.tile)
	}
}

// rowOfEachBand returns row i of each band of the given size, as a grid for the kernels.
func (v *stripView) rowOfEachBand(i, size int) kernel.Columns {
	return kernel.Columns{
		First: over(v.first, size), End: over(v.end, size),
		Start: i*v.stride + v.column, Stride: size * v.stride, Count: v.stripWidth,
		PastCache: size == 1 && v.lanes() >= pastCacheLanes, // taller bands are split further at once
	}
}
