//go:build (amd64 || arm64) && !purego

package fft

// vector is the kernels in assembly. A leaf is two registers: its real parts, and then its
// imaginary parts.
type vector struct {
	assembly
	// These are by the width of a digit.
	places      [maxWidth + 1][]digitPlace
	quadLayouts [maxWidth + 1]quadLayout
}

// assembly is the generated functions of one instruction set. Lengths count points, and the
// arrays are by radix.
type assembly struct {
	leaf      int
	pickBytes int // the unit in which it can move an operand's bytes between lanes

	loadLow, loadBoth [maxOddRadix + 1]loadKernel
	split, join       [maxRadix + 1]passKernel
	joinOdd           [maxOddRadix + 1]oddKernel
	leaves            func(x, y *complex128, nodes *node, count, rows int)
	quads             func(even, odd *byte, parts *float64, n int, l *quadLayout, scale float64)
}

type (
	passKernel func(points *complex128, stride, columns int, nodes, children *node, count, rows int)
	// The phase is the first column modulo the radix.
	oddKernel func(points *complex128, stride, columns int, odd *oddLevel, phase int)
	// A loadKernel reads either the root or the oddLevel.
	loadKernel func(points *complex128, stride, columns int, root *node, odd *oddLevel, phase int,
		from *byte, legBytes int, place *digitPlace) (energy float64)
)

func (a assembly) newTransform() *Transform {
	v := &vector{assembly: a}
	for width := minWidth; width <= maxWidth; width++ {
		v.places[width], v.quadLayouts[width] = a.newPlaces(width), newQuadLayout(width)
	}
	return newTransform(v, a.leaf, a.split[8] != nil, inAssembly)
}

func (v *vector) split(l *level, x []complex128, p pass) { v.assembly.split[l.radix].run(l, x, p) }

func (v *vector) join(l *level, x []complex128, p pass) {
	if l.odd != nil {
		v.joinOdd[l.radix](&x[p.column], l.stride, p.columns, l.odd, p.column%l.radix)
	} else {
		v.assembly.join[l.radix].run(l, x, p)
	}
}

func (kernel passKernel) run(l *level, x []complex128, p pass) {
	nodes, rows := l.nodesOf(p)
	var children *node
	if l.radix == 8 {
		children = &l.children[2*(p.start&(len(l.nodes)-1))]
	}
	kernel(&x[p.start*l.size()+p.column], l.stride, p.columns, &nodes[0], children, len(nodes), rows)
}

func (v *vector) multiplyLeaves(l *level, x, y []complex128, p pass) {
	nodes, rows := l.nodesOf(p)
	v.leaves(&x[p.start*l.size()], &y[p.start*l.size()], &nodes[0], len(nodes), rows)
}

// nodesOf returns the nodes of a pass's polynomials. Below an odd level there are several copies
// of the same tree, so a pass may go through its nodes several times, which are its rows.
func (l *level) nodesOf(p pass) (nodes []node, rows int) {
	return l.nodes[p.start&(len(l.nodes)-1):][:min(p.count, len(l.nodes))], max(p.count>>l.depth, 1)
}
