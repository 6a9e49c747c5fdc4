package transform

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
)

// cacheLanes of each operand stay in the first-level cache together.
const cacheLanes = 1 << 11

// An action says what to do with a node of the tree.
type action int

const (
	multiply   action = iota // a = a·b, spoiling b
	square                   // a = a·a
	byPrepared               // a = a·b, where b is transformed already
	prepare                  // transform a, and stop
)

// A walker runs one thread's whole subtrees modulo one prime.
type walker struct {
	*prime
	action action
	local  *[2]kernel.Table // twiddles of the current subtree, when it is far along
}

func levelsOf(lanes int) int { return bits.TrailingZeros(uint(lanes / kernel.Leaf)) }

// visit does the walker's action on a and b, which hold node n. It goes depth
// first, so that a subtree is finished while it is in cache.
func (w *walker) visit(a, b []uint64, n node) {
	levels := levelsOf(len(a))
	if levels <= tableLevels {
		n = w.reach(n, levels)
	}
	if len(a) <= cacheLanes {
		w.inCache(a, b, n, levels)
		return
	}
	step := w.passLevels
	near := w.reach(n, step)
	w.split(a, near, step)
	if w.action == multiply {
		w.split(b, near, step)
	}
	size := len(a) >> step
	for i := range 1 << step {
		w.visit(a[i*size:][:size], b[i*size:][:size], n.child(step, i))
	}
	if w.action != prepare {
		w.join(a, w.reach(n, step), step)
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

func (p *prime) split(v []uint64, n node, levels int) {
	pass := topPass(len(v), levels)
	for start := 0; start < pass.Stride; start += pass.Count {
		p.kernels.Forward(v[start:], pass, n.forward, n.index)
	}
}

func (p *prime) join(v []uint64, n node, levels int) {
	pass := topPass(len(v), levels)
	for start := 0; start < pass.Stride; start += pass.Count {
		p.kernels.Inverse(v[start:], pass, n.inverse, n.index)
	}
}

func topPass(lanes, levels int) kernel.Pass {
	return kernel.Pass{Levels: levels, Stride: lanes >> levels, Count: min(lanes, kernel.MaxCall) >> levels, Nodes: 1}
}

// inCache goes breadth first, with one call for all the nodes of a pass.
func (w *walker) inCache(a, b []uint64, n node, levels int) {
	w.descend(a, n, 0, levels)
	if w.action == prepare {
		return
	}
	if w.action == multiply {
		w.descend(b, n, 0, levels)
	}
	w.kernels.Leaves(a, b, n.forward, n.index<<(levels-1))
	w.ascend(a, n, 0, levels)
}

func (p *prime) descend(v []uint64, n node, depth, levels int) {
	for depth < levels {
		pass := p.widePass(len(v), depth, levels)
		p.kernels.Forward(v, pass, n.forward, n.index<<depth)
		depth += pass.Levels
	}
}

func (p *prime) ascend(v []uint64, n node, depth, levels int) {
	pass := p.widePass(len(v), depth, levels)
	if depth+pass.Levels < levels {
		p.ascend(v, n, depth+pass.Levels, levels)
	}
	p.kernels.Inverse(v, pass, n.inverse, n.index<<depth)
}

func (p *prime) widePass(lanes, depth, levels int) kernel.Pass {
	step := p.firstStep(levels - depth)
	stride := lanes >> (depth + step)
	return kernel.Pass{Levels: step, Stride: stride, Count: stride, Nodes: 1 << depth}
}

// firstStep spreads levels evenly over the fewest passes, the shorter ones first.
func (p *prime) firstStep(levels int) int {
	return int(uint8(levels) / (uint8(levels+p.passLevels-1) / uint8(p.passLevels)))
}
