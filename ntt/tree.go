package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/work"
)

const (
	// cacheLanes of each operand stay in the first-level cache together.
	cacheLanes = 1 << 11
	// A pass over a longer node reads streams that are whole pages apart. They
	// share a set of the cache, which has room for 2^outerLevels of them.
	outerLevels = 3
)

// An action says what to do with a node of the tree.
type action int

const (
	multiply   action = iota // a = a·b, spoiling b
	square                   // a = a·a
	byPrepared               // a = a·b, where b is transformed already
	prepare                  // transform a, and stop
)

// A walker takes a whole node down to its leaves, multiplies those, and comes back
// up, on one thread and modulo one prime. The leaves are not single values but
// polynomials of kernel.Leaf coefficients, which fill one vector.
type walker struct {
	*prime
	action action
	team   *work.Team
	*workspace
}

// levelsOf returns the levels between a node of the given lanes and its leaves.
func levelsOf(lanes int) int { return bits.TrailingZeros(uint(lanes) / kernel.Leaf) }

// visit does the walker's action on a and b, which hold node n. It goes depth
// first, so that a subtree is finished while it is in cache.
func (w *walker) visit(a, b []uint64, n node) {
	levels := levelsOf(len(a))
	if levels <= tableLevels {
		n = w.reach(n, levels)
	}
	if len(a) <= cacheLanes {
		w.inCache(a, b, n, len(a))
		return
	}
	step := firstStep(levels-levelsOf(cacheLanes), min(w.passLevels, outerLevels))
	near := w.reach(n, step)
	w.split(a, near, step)
	if w.action == multiply {
		w.split(b, near, step)
	}
	w.visitAll(a, b, n.child(step, 0), len(a)>>step)
	if w.action != prepare {
		w.join(a, w.reach(n, step), step)
	}
}

// visitAll visits consecutive nodes of the given lanes each, from node n on. Short
// ones share their kernel calls, if n's tables reach the leaves of them all.
func (w *walker) visitAll(a, b []uint64, n node, size int) {
	run := max(size, cacheLanes)
	for start := 0; start < len(a); start += run {
		end, first := min(start+run, len(a)), n.next(over(start, size))
		if run == size {
			w.visit(a[start:end], b[start:end], first)
		} else {
			w.inCache(a[start:end], b[start:end], first, size)
		}
	}
}

// reach returns n in tables that cover the given levels below it.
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

// split and join run the top levels of a node, in calls of bounded length.

func (w *walker) split(v []uint64, n node, levels int) {
	for pass := w.topPass(len(v), levels); pass.Start < pass.Stride; pass.Start += pass.Count {
		w.team.Pace(&w.pacer)
		w.kernels.Forward(v, pass, n.forward, n.index)
	}
}

func (w *walker) join(v []uint64, n node, levels int) {
	for pass := w.topPass(len(v), levels); pass.Start < pass.Stride; pass.Start += pass.Count {
		w.team.Pace(&w.pacer)
		w.kernels.Inverse(v, pass, n.inverse, n.index)
	}
}

func (w *walker) topPass(lanes, levels int) *kernel.Pass {
	w.pass = kernel.Pass{Levels: levels, Stride: lanes >> levels, Count: min(lanes, kernel.MaxCall) >> levels, Nodes: 1}
	return &w.pass
}

// inCache does consecutive nodes of the given lanes each, from node n on. It goes
// breadth first, with one call for all the nodes of a pass.
func (w *walker) inCache(a, b []uint64, n node, size int) {
	w.descend(a, n, size)
	if w.action == prepare {
		return
	}
	if w.action == multiply {
		w.descend(b, n, size)
	}
	w.kernels.Leaves(a, b, n.forward, n.index*(size/kernel.Leaf)/2)
	w.ascend(a, n, size)
}

func (w *walker) descend(v []uint64, n node, size int) {
	for size > kernel.Leaf {
		step := w.oddStep(levelsOf(size))
		w.kernels.Forward(v, w.widePass(len(v), size, step), n.forward, n.index)
		n, size = n.child(step, 0), size>>(step&7)
	}
}

func (w *walker) ascend(v []uint64, n node, size int) {
	if size == kernel.Leaf {
		return
	}
	step := w.oddStep(levelsOf(size))
	w.ascend(v, n.child(step, 0), size>>(step&7))
	w.kernels.Inverse(v, w.widePass(len(v), size, step), n.inverse, n.index)
}

// oddStep leaves a multiple of passLevels: in cache, the widest pass is the fastest.
func (w *walker) oddStep(levels int) int {
	for levels > w.passLevels {
		levels -= w.passLevels
	}
	return levels
}

// widePass returns a pass over all the nodes of the given size in some lanes.
func (w *walker) widePass(lanes, size, levels int) *kernel.Pass {
	stride := size >> (levels & 7)
	w.pass = kernel.Pass{Levels: levels, Stride: stride, Count: stride, Nodes: over(lanes, size)}
	return &w.pass
}

// firstStep returns the levels in the first of the fewest passes that cover
// `levels`, each of at most `most`. Those before the last two are full.
func firstStep(levels, most int) int {
	switch {
	case levels <= most:
		return levels
	case levels <= 2*most:
		return levels / 2
	}
	return most
}
