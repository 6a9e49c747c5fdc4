package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A columnMethod is a way to do the top levels of the tree, which run down the columns of
// a grid. There are two, plainColumns and fusedColumns, and methodFor chooses between them.
//
// Both compute only the rows that the product's coefficients fill, by van der Hoeven's
// truncated transform. So time and memory do not double where a length passes a power of two.
type columnMethod interface {
	// layOut gives s its dimensions, for a product of the given number of coefficients. It
	// finds the workers set, and all else zero.
	layOut(s *shape, coefficients int)
	// open makes an operand ready for load. It may take tailLimbs from the block.
	open(from *source, block *scratch.Block)
	// load reads one strip of an operand, and splits its columns. The view must have one half
	// of the grid, unless the shape says that it loadsWhole.
	load(v *stripView, from *source)
	// nodesAt says where load leaves off: it returns the node that starts at the given row,
	// and how many nodes of that size lie end to end in memory from there.
	nodesAt(s *shape, row int) (node band, count int)
	// join undoes the splitting, for a view of all the computed rows. It relies on the
	// product having no more coefficients than those rows hold.
	join(v *stripView)
}

// methodFor returns the faster way to do the columns of a product.
func (b *basis) methodFor(coefficients int) columnMethod {
	if !b.fusable || b.tiled && lanesFor(coefficients) < leastTiledLanes {
		return plainColumns{}
	}
	return fusedColumns{b.tiled}
}

// A stripView is what one worker needs to work on one strip of one prime's grid.
type stripView struct {
	*prime
	*shape
	*workspace
	worker     int
	array      []uint64
	first, end int // the rows that array holds, from its start
	column     int // the first column of the strip
}

// A band is a node near the top of the tree: `size` rows from row `top`. The size is a power
// of two, and divides top.
type band struct{ top, size int }

// index returns the band's number among the nodes of its level.
func (b band) index() int { return over(b.top, b.size) }

func (b band) halves() (band, band) {
	return band{b.top, b.size / 2}, band{b.top + b.size/2, b.size / 2}
}

// splitWhole splits a band, all of whose rows are in view, down to single rows.
func (v *stripView) splitWhole(b band) {
	if b.size == 1 {
		return
	}
	levels, child := v.topLevels(b)
	for row := range child {
		v.kernels.Forward(v.array, v.bandPass(b.top+row, levels, child), v.forward.table, b.index())
	}
	for top := b.top; child > 1 && top < b.top+b.size; top += child {
		v.splitWhole(band{top, child})
	}
}

// joinWhole undoes splitWhole.
func (v *stripView) joinWhole(b band) {
	if b.size == 1 {
		return
	}
	levels, child := v.topLevels(b)
	for top := b.top; child > 1 && top < b.top+b.size; top += child {
		v.joinWhole(band{top, child})
	}
	for row := range child {
		v.kernels.Inverse(v.array, v.bandPass(b.top+row, levels, child), v.inverse.table, b.index())
	}
}

// topLevels returns how many levels the first pass over b does, and the size of the bands
// into which that splits it.
func (v *stripView) topLevels(b band) (levels, child int) {
	levels = firstPassLevels(bits.TrailingZeros(uint(b.size)), v.passLevels)
	return levels, b.size >> levels
}

// bandPass returns the pass that combines a row with those that lie multiples of `apart`
// rows below it.
func (v *stripView) bandPass(row, levels, apart int) *kernel.Pass {
	start := (row-v.first)*v.stride + v.column
	v.pass = kernel.Pass{Start: start, Levels: levels, Stride: apart * v.stride, Count: v.stripWidth, Nodes: 1}
	return &v.pass
}
