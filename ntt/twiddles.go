package ntt

import (
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// tableLevels is the depth of a subtree whose twiddles fill a kernel.Table.
const tableLevels = 11

// twiddles are the roots of unity T(j) by which one direction of the transform multiplies,
// where j numbers the nodes of a level (see field.Roots). Only the
// first kernel.TableLen are kept. Those of a subtree further along are made
// when it is reached, which costs less than reading them from memory would.
type twiddles struct {
	roots field.Roots
	table *kernel.Table
}

func newTwiddles(p *prime, roots field.Roots) twiddles {
	t := twiddles{roots, new(kernel.Table)}
	for j := range min(kernel.Leaf, 1<<min(len(roots), tableLevels)) {
		w := p.kernels.Constant(roots.Twiddle(&p.Modulus, j))
		t.table.W[j], t.table.Q[j] = w.W, w.Q
	}
	for bit := 3; bit < min(len(roots), tableLevels); bit++ {
		p.kernels.Scale(t.table, 1<<bit, t.table, 1<<bit, roots[bit])
	}
	return t
}

// copySubtree puts the twiddles of the given levels below a node into to, where
// that node becomes number 1. It uses T(node·2^l + i) = T(node·2^l)·T(i), and
// T(j) = T(2j)².
func (t twiddles) copySubtree(p *prime, to *kernel.Table, node, levels int) {
	var leftmost [tableLevels]uint64
	leftmost[levels-1] = t.roots.Twiddle(&p.Modulus, node<<(levels-1))
	for l := levels - 1; l > 0; l-- {
		leftmost[l-1] = p.Mul(leftmost[l], leftmost[l])
	}
	// Scale may write past the end of a short level. The next level then overwrites that.
	for l, c := range leftmost[:levels] {
		p.kernels.Scale(to, 1<<l, t.table, 1<<l, c)
	}
}

// A node is a place in the tree of a transform. Its twiddles are entry `index` of its two
// tables, and those of its children are entries 2·index and 2·index + 1.
type node struct {
	forward, inverse *kernel.Table
	index            int
}

func (p *prime) node(index int) node { return node{p.forward.table, p.inverse.table, index} }

// covers reports whether n's tables reach the given levels below it.
func (n node) covers(levels int) bool { return n.index < kernel.TableLen>>(levels-1) }

// next returns the node that lies i further along n's level.
func (n node) next(i int) node { return node{n.forward, n.inverse, n.index + i} }

// firstBelow returns the first of the nodes that lie the given levels below n.
func (n node) firstBelow(levels int) node { return node{n.forward, n.inverse, n.index << levels} }
