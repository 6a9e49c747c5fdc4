package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
)

// A grid is a view of one strip of one array, modulo one prime (see the picture in
// shape.go). Its methods do the top of the transform's tree, in which each butterfly
// combines two rows.
//
// They compute only the rows that the product needs, by van der Hoeven's truncated
// transform. The bands that are needed in part lie on one path down the tree, and
// take the special steps below. Any other band is needed whole or not at all. A
// flat grid leaves the whole ones to a walker, and any other grid takes them down
// to single rows.
type grid struct {
	*prime
	shape
	array      []uint64
	first, end int // the rows that array holds, from its start
	column     int // the first of the strip
	spare      int // where the worker's spare strip starts
	pass       *kernel.Pass
}

// rowStart returns where a row of the strip starts in g.array.
func (g *grid) rowStart(row int) int {
	if g.first <= row && row < g.end {
		return (row-g.first)*g.stride + g.column
	}
	return g.spare + row*g.strip
}

// run returns as many of the rows from `row` to `end` as are contiguous, and their number.
func (g *grid) run(row, end int) ([]uint64, int) {
	n := 1
	if g.flat {
		n = end - row
	}
	return g.array[g.rowStart(row):][:n*g.strip], n
}

// A rowOp combines rows x of a band's first half with rows y of its second.
type rowOp int

const (
	copyRows rowOp = iota
	splitRows
	joinRows
	crossRows
	meanRows
)

// apply does op on the pairs of rows numbered from `from` to `to` in b's halves.
func (g *grid) apply(op rowOp, b band, from, to int) {
	j := b.index()
	for row := b.top + from; row < b.top+to; {
		x, n := g.run(row, b.top+to)
		xAt, yAt := g.rowStart(row), g.rowStart(row+b.size/2)
		y := g.array[yAt:][:len(x)]
		*g.pass = kernel.Pass{Start: xAt, Levels: 1, Stride: yAt - xAt, Count: len(x), Nodes: 1}
		switch op {
		case copyRows:
			copy(y, x)
		case splitRows:
			g.kernels.Forward(g.array, g.pass, g.forward.table, j)
		case joinRows:
			g.kernels.Inverse(g.array, g.pass, g.inverse.table, j)
		case crossRows:
			g.kernels.Cross(x, y, g.forward.table.At(j))
		case meanRows:
			g.kernels.Mean(x, y, g.forward.table.At(j))
		}
		row += n
	}
}

func (g *grid) clear(row, end int) {
	for row < end {
		v, n := g.run(row, end)
		clear(v)
		row += n
	}
}

// load reads the strip of an operand and transforms its columns, for the half
// that the grid holds, or for both if it is flat. Where the operand has no row
// in the second half, the first level only copies.
func (g *grid) load(s *source) {
	if g.fused {
		g.loadFused(s)
		return
	}
	root, half := band{0, g.height}, g.height/2
	// The operand reaches `filled` rows of the first half, and `paired` of the second.
	filled := over(max(s.coefficients-g.column, 0)+g.columns-1, g.columns)
	paired, filled := max(filled-half, 0), min(filled, half)
	g.read(s, 0, paired, 0)
	g.read(s, half, half+paired, 0)
	g.apply(splitRows, root, 0, paired)
	g.read(s, paired, filled, g.first)
	if g.flat {
		g.apply(copyRows, root, paired, filled)
		g.splitHalves(root, filled, g.rows)
	} else {
		g.splitBand(band{g.first, half}, filled, g.end-g.first)
	}
}

// read loads the operand's rows from `row` to `end`, and stores them `down` rows lower.
func (g *grid) read(s *source, row, end, down int) {
	for row < end {
		v, n := g.run(row+down, end+down)
		s.load(g.kernels, v, row*g.columns+g.column)
		row += n
	}
}

// splitBand produces the first `need` rows of b's transform. b's rows from
// `filled` on count as zero, whatever they hold.
func (g *grid) splitBand(b band, filled, need int) {
	if need == b.size {
		g.clear(b.top+filled, b.top+b.size)
		if !g.flat {
			g.splitWhole(b)
		}
		return
	}
	half := b.size / 2
	paired := max(filled-half, 0)
	g.apply(splitRows, b, 0, paired)
	if need > half {
		g.apply(copyRows, b, paired, min(filled, half))
	}
	g.splitHalves(b, min(filled, half), need)
}

func (g *grid) splitHalves(b band, filled, need int) {
	left, right := b.halves()
	g.splitBand(left, filled, min(need, left.size))
	if need > left.size {
		g.splitBand(right, filled, need-left.size)
	}
}

// unload inverts the columns of a product that has no more coefficients than the rows hold.
func (g *grid) unload() {
	if g.fused {
		g.unloadFused()
		return
	}
	root := band{0, g.height}
	g.clear(g.rows, g.height)
	if g.flat && g.rows == g.height {
		g.apply(joinRows, root, 0, g.height/2)
	} else {
		g.joinBand(root, g.rows)
	}
}

// joinBand takes b's first `known` rows as transformed and the others as
// coefficients, and turns the first into coefficients too. Coefficients carry
// the factor b.size, as those of a whole inverse transform do.
//
// With (x, y) for a pair of coefficient rows, the halves hold l = (x + wy)/2 and
// r = (x - wy)/2. So r = l - wy and x = 2l - wy, which is Cross, and l is Mean.
func (g *grid) joinBand(b band, known int) {
	left, right := b.halves()
	switch half := left.size; {
	case known == 0:
	case known == b.size:
		if !g.flat {
			g.joinWhole(b)
		}
	case known >= half:
		g.joinBand(left, half)
		g.apply(crossRows, b, known-half, half)
		g.joinBand(right, known-half)
		g.apply(joinRows, b, 0, known-half)
	default:
		g.apply(meanRows, b, known, half)
		g.joinBand(left, known)
		g.apply(crossRows, b, 0, known)
	}
}

// splitWhole takes a band down to single rows, and joinWhole undoes that.
func (g *grid) splitWhole(b band) {
	if b.size == 1 {
		return
	}
	step, child := g.topLevels(b)
	for row := range child {
		g.kernels.Forward(g.array, g.wholePass(b.top+row, step, child), g.forward.table, b.index())
	}
	for top := b.top; child > 1 && top < b.top+b.size; top += child {
		g.splitWhole(band{top, child})
	}
}

func (g *grid) joinWhole(b band) {
	if b.size == 1 {
		return
	}
	step, child := g.topLevels(b)
	for top := b.top; child > 1 && top < b.top+b.size; top += child {
		g.joinWhole(band{top, child})
	}
	for row := range child {
		g.kernels.Inverse(g.array, g.wholePass(b.top+row, step, child), g.inverse.table, b.index())
	}
}

// topLevels returns the levels in the top pass of b, and the rows in each node below it.
func (g *grid) topLevels(b band) (levels, child int) {
	levels = firstStep(bits.TrailingZeros(uint(b.size)), g.passLevels)
	return levels, b.size >> levels
}

func (g *grid) wholePass(row, levels, child int) *kernel.Pass {
	*g.pass = kernel.Pass{Start: g.rowStart(row), Levels: levels, Stride: child * g.stride, Count: g.strip, Nodes: 1}
	return g.pass
}
