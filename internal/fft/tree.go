package fft

// A level is one rank of the tree. It splits each polynomial into `radix` of `stride` points.
type level struct {
	radix, stride int
	depth         int       // how often t^m - i has been halved before this level
	nodes         []node    // of that depth, for an even radix
	children      []node    // of the next depth, for a radix of 8, which is a 2 and then a 4 in one pass
	odd           *oddLevel // for a radix of 3 or 5
}

const maxRadix = 8

// size is the length of each polynomial on the level.
func (l *level) size() int { return l.radix * l.stride }

const (
	// A block goes through all its remaining levels one after the other, within the first cache.
	blockPoints = 2048
	// A kernel cannot be preempted, so a long pass is made in strips of a few microseconds. The
	// squares of a strip's digits add up to less than 2^53, so float64 sums them exactly.
	stripColumns = 2048
)

// strip returns the pass over the polynomials' strip that starts at the given column.
func (l *level) strip(start, count, column int) pass {
	return pass{start, count, column, min(stripColumns, l.stride)}
}

// A walk goes through the tree depth first, so that each subtree is finished while it is in
// cache. It splits x down to its leaves. If there is a y, which is split already or is x itself,
// it multiplies the leaves by y's, and joins the products on the way back up.
type walk struct {
	kernels kernels
	x, y    []complex128
}

// visit walks the subtrees below `count` polynomials on the first of the levels.
func (w *walk) visit(levels []level, start, count int) {
	top := &levels[0]
	if count > 1 && count*top.size() > blockPoints {
		for i := range count {
			w.visit(levels, start+i, 1)
		}
		return
	}
	for column := 0; column < top.stride; column += stripColumns {
		w.kernels.split(top, w.x, top.strip(start, count, column))
	}
	if len(levels) > 1 {
		w.visit(levels[1:], start*top.radix, count*top.radix)
	} else if w.y != nil {
		w.kernels.multiplyLeaves(top, w.x, w.y, top.strip(start, count, 0))
	}
	if w.y != nil {
		w.join(top, start, count)
	}
}

func (w *walk) join(l *level, start, count int) {
	for column := 0; column < l.stride; column += stripColumns {
		w.kernels.join(l, w.x, l.strip(start, count, column))
	}
}

// splitBelow takes points that have been loaded down to their leaves.
func (l *length) splitBelow(x []complex128) {
	w := walk{l.kernels, x, nil}
	w.visit(l.levels[1:], 0, l.levels[0].radix)
}

// convolve takes points that have been loaded to their product with y, times the number of leaves.
func (l *length) convolve(x, y []complex128) {
	w := walk{l.kernels, x, y}
	w.visit(l.levels[1:], 0, l.levels[0].radix)
	w.join(&l.levels[0], 0, 1)
}
