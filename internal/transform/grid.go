package transform

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
)

// A grid is one strip of one array, modulo one prime. Its methods are van der
// Hoeven's truncated transform, with rows for elements.
//
// They work on the path to the last row that is needed. A node beside that path
// is needed whole; a flat grid leaves such nodes to a walker, and any other
// takes them down to single rows.
type grid struct {
	*prime
	*shape
	array  []uint64
	column int // the first of the strip
	spare  int // where the worker's spare strip starts
}

// A band is a node of the transform: `size` rows from `top`.
type band struct{ top, size int }

func (b band) index() int { return b.top >> bits.TrailingZeros(uint(b.size)) }

func (b band) halves() (band, band) {
	return band{b.top, b.size / 2}, band{b.top + b.size/2, b.size / 2}
}

func (g *grid) offset(row int) int {
	if row < g.rows {
		return row*g.stride + g.column
	}
	return g.spare + (row-g.rows)*g.strip
}

// run returns as many of the rows from `row` to `end` as are contiguous, and their number.
func (g *grid) run(row, end int) ([]uint64, int) {
	n := 1
	if g.flat() {
		n = end - row
	}
	return g.array[g.offset(row):][:n*g.strip], n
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
		xAt, yAt := g.offset(row), g.offset(row+b.size/2)
		y, pass := g.array[yAt:][:len(x)], kernel.Pass{Levels: 1, Stride: yAt - xAt, Count: len(x), Nodes: 1}
		switch op {
		case copyRows:
			copy(y, x)
		case splitRows:
			g.kernels.Forward(g.array[xAt:], pass, g.forward.table, j)
		case joinRows:
			g.kernels.Inverse(g.array[xAt:], pass, g.inverse.table, j)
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

// load reads the strip of an operand and transforms its columns. The first level
// of an operand that fills at most half the rows is a copy, made as it loads.
func (g *grid) load(s *source) {
	root := band{0, g.height}
	filled := ceilDiv(max(s.coefficients-g.column, 0), g.columns)
	half := g.height / 2
	for row := 0; row < filled; {
		v, n := g.run(row, filled)
		mirror := v
		if filled <= half {
			mirror = g.array[g.offset(row+half):][:len(v)]
		}
		s.load(g.kernels, v, mirror, row*g.columns+g.column)
		row += n
	}
	if filled > half {
		g.apply(splitRows, root, 0, filled-half)
		g.apply(copyRows, root, filled-half, half)
	}
	g.splitHalves(root, min(filled, half), g.rows)
}

// splitBand produces the first `need` rows of b's transform. b's rows from
// `filled` on count as zero, whatever they hold.
func (g *grid) splitBand(b band, filled, need int) {
	if need == b.size {
		g.clear(b.top+filled, b.top+b.size)
		if !g.flat() {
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
	root := band{0, g.height}
	g.clear(g.rows, g.height)
	if g.flat() && g.rows == g.height {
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
		if !g.flat() {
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

func (g *grid) splitWhole(b band) {
	if b.size == 1 {
		return
	}
	pass, child := g.wholePass(b)
	for row := range child {
		g.kernels.Forward(g.array[g.offset(b.top+row):], pass, g.forward.table, b.index())
	}
	for top := b.top; child > 1 && top < b.top+b.size; top += child {
		g.splitWhole(band{top, child})
	}
}

func (g *grid) joinWhole(b band) {
	if b.size == 1 {
		return
	}
	pass, child := g.wholePass(b)
	for top := b.top; child > 1 && top < b.top+b.size; top += child {
		g.joinWhole(band{top, child})
	}
	for row := range child {
		g.kernels.Inverse(g.array[g.offset(b.top+row):], pass, g.inverse.table, b.index())
	}
}

// wholePass returns the top pass of b, and the rows in each node below it.
func (g *grid) wholePass(b band) (kernel.Pass, int) {
	step := g.firstStep(bits.TrailingZeros(uint(b.size)))
	child := b.size >> step
	return kernel.Pass{Levels: step, Stride: child * g.stride, Count: g.strip, Nodes: 1}, child
}

// bands returns the number of nodes that the columns' transform ends in.
func (s *shape) bands() int {
	switch {
	case !s.flat():
		return s.rows
	case s.rows == s.height:
		return 2
	}
	return bits.OnesCount(uint(s.rows))
}

// band returns one of them. Those of a flat shape follow the binary digits of
// its rows, but the root is always split.
func (s *shape) band(i int) band {
	if !s.flat() {
		return band{i, 1}
	}
	var b band
	for range i + 1 {
		b.top += b.size
		b.size = min(1<<(bits.Len(uint(s.rows-b.top))-1), s.height/2)
	}
	return b
}
