package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/work"
)

const (
	// A node of up to cacheLanes fits the first-level cache, for both operands together.
	cacheLanes = 1 << 11
	// A pass over a longer node reads 2^levels runs of lanes that are whole pages apart.
	// They compete for one set of the cache, which has room for 2^outerLevels of them.
	outerLevels = 3
)

// A walker does the levels of the tree that lie within a row, on one thread and modulo one
// prime. It splits a node of x and of y down to the leaves, multiplies those, and joins x
// again; or as much of that as its action asks for. The leaves are not single values but
// polynomials of kernel.Leaf coefficients, so no pass has to move lanes within a vector.
type walker struct {
	*prime
	action action
	team   *work.Team
	*workspace
}

// levelsOf returns the levels between a node of the given lanes and its leaves.
func levelsOf(lanes int) int { return bits.TrailingZeros(uint(lanes) / kernel.Leaf) }

// visitAll does the walker's action on consecutive nodes of `size` lanes each, from node n on.
// Several short nodes share their kernel calls, so n's tables must reach the leaves of them all.
func (w *walker) visitAll(x, y []uint64, n node, size int) {
	if size >= min(len(x), cacheLanes) {
		for start := 0; start < len(x); start += size {
			w.visit(x[start:][:size], y[start:][:size], n.next(over(start, size)))
		}
		return
	}
	for start := 0; start < len(x); start += cacheLanes {
		end := min(start+cacheLanes, len(x))
		w.inCache(x[start:end], y[start:end], n.next(over(start, size)), size)
	}
}

// visit does the walker's action on x and y, which hold node n. It goes depth
// first, so that a subtree is finished while it is in cache.
func (w *walker) visit(x, y []uint64, n node) {
	levels := levelsOf(len(x))
	if levels <= tableLevels {
		n = w.reach(n, levels)
	}
	if len(x) <= cacheLanes {
		w.inCache(x, y, n, len(x))
		return
	}
	top := firstPassLevels(levels-levelsOf(cacheLanes), min(w.passLevels, outerLevels))
	near := w.reach(n, top)
	w.splitTop(x, near, top)
	if w.action == multiply {
		w.splitTop(y, near, top)
	}
	w.visitAll(x, y, n.firstBelow(top), len(x)>>top)
	if w.action != prepare {
		// The children may have overwritten the tables that near refers to.
		w.joinTop(x, w.reach(n, top), top)
	}
}

// reach returns n with tables that have the twiddles of the given levels below it. If n's own
// do not, it makes them in the workspace, in place of those that it made last.
func (w *walker) reach(n node, levels int) node {
	if n.covers(levels) {
		return n
	}
	w.forward.copySubtree(w.prime, &w.local[0], n.index, levels)
	if w.action != prepare {
		w.inverse.copySubtree(w.prime, &w.local[1], n.index, levels)
	}
	return node{&w.local[0], &w.local[1], 1}
}

// splitTop splits the top levels of a long node. It takes several kernel calls, between
// which the thread can be preempted or cancelled.
func (w *walker) splitTop(v []uint64, n node, levels int) {
	for pass := w.topPass(len(v), levels); pass.Start < pass.Stride; pass.Start += pass.Count {
		w.team.Pace(&w.pacer)
		w.kernels.Forward(v, pass, n.forward, n.index)
	}
}

// joinTop undoes splitTop.
func (w *walker) joinTop(v []uint64, n node, levels int) {
	for pass := w.topPass(len(v), levels); pass.Start < pass.Stride; pass.Start += pass.Count {
		w.team.Pace(&w.pacer)
		w.kernels.Inverse(v, pass, n.inverse, n.index)
	}
}

// topPass returns the first call's share of the top levels of a node.
func (w *walker) topPass(lanes, levels int) *kernel.Pass {
	w.pass = kernel.Pass{Levels: levels, Stride: lanes >> levels, Count: min(lanes, kernel.MaxCall) >> levels, Nodes: 1}
	return &w.pass
}

// inCache does the walker's action on consecutive nodes of `size` lanes each, from node n on,
// that fit the cache together. It goes breadth first, with one call for all the nodes of a level.
func (w *walker) inCache(x, y []uint64, n node, size int) {
	w.splitToLeaves(x, n, size)
	if w.action == prepare {
		return
	}
	if w.action == multiply {
		w.splitToLeaves(y, n, size)
	}
	// Two leaves share a twiddle, which is that of their parent.
	w.kernels.Leaves(x, y, n.forward, n.index*(size/kernel.Leaf)/2)
	w.joinFromLeaves(x, n, size)
}

// In the functions below, levels&7 equals levels. The mask shows the compiler that a shift is in
// range, so that it adds no check.

func (w *walker) splitToLeaves(v []uint64, n node, size int) {
	for size > kernel.Leaf {
		levels := w.nextPassLevels(size)
		w.kernels.Forward(v, w.passOverAll(len(v), size, levels), n.forward, n.index)
		n, size = n.firstBelow(levels), size>>(levels&7)
	}
}

func (w *walker) joinFromLeaves(v []uint64, n node, size int) {
	if size == kernel.Leaf {
		return
	}
	levels := w.nextPassLevels(size)
	w.joinFromLeaves(v, n.firstBelow(levels), size>>(levels&7))
	w.kernels.Inverse(v, w.passOverAll(len(v), size, levels), n.inverse, n.index)
}

// nextPassLevels returns how many levels to split a node of the given size by. In cache, the
// pass with the most levels is the fastest. So the first pass takes the odd levels, and leaves
// a multiple of passLevels.
func (w *walker) nextPassLevels(size int) int {
	levels := levelsOf(size)
	for levels > w.passLevels {
		levels -= w.passLevels
	}
	return levels
}

// passOverAll returns a pass over all the nodes of the given size in some lanes.
func (w *walker) passOverAll(lanes, size, levels int) *kernel.Pass {
	stride := size >> (levels & 7)
	w.pass = kernel.Pass{Levels: levels, Stride: stride, Count: stride, Nodes: over(lanes, size)}
	return &w.pass
}

// firstPassLevels divides some levels among the fewest passes of at most `most` levels, and
// returns the first pass's share. The last two passes share what is left to them evenly.
func firstPassLevels(levels, most int) int {
	switch {
	case levels <= most:
		return levels
	case levels <= 2*most:
		return levels / 2
	}
	return most
}
