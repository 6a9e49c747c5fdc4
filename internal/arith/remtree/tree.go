// Package remtree takes an integer to its residues modulo many moduli, and back,
// along a tree of their products, in O(M(n) log n) for n limbs in all.
//
// B is the limb base throughout. Inputs are never modified, and results share no
// memory with them.
package remtree

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Tree holds the products of runs of moduli, up to the product M of them all.
// It is safe for concurrent use.
type Tree struct {
	root   *node
	limbs  []big.Word // the moduli, end to end
	starts []int      // where each starts in limbs, and where the last ends
}

type node struct {
	product     []big.Word // trimmed
	left, right *node      // nil at a leaf
	index       int        // of a leaf's modulus
}

// New builds the tree over a copy of the moduli, which must be positive.
func New(e *mul.Engine, moduli []*big.Int) *Tree {
	t := &Tree{root: &node{product: []big.Word{1}}, starts: make([]int, len(moduli)+1)}
	for i, m := range moduli {
		t.starts[i+1] = t.starts[i] + len(m.Bits())
	}
	t.limbs = scratch.Lasting[big.Word](t.starts[len(moduli)])
	for i, m := range moduli {
		limb.Set(t.places(t.limbs, i), m.Bits())
	}
	if len(moduli) > 0 {
		t.root = t.build(e, make([]node, 2*len(moduli)-1), 0, len(moduli))
	}
	return t
}

// Len returns the number of moduli.
func (t *Tree) Len() int { return len(t.starts) - 1 }

// Product returns M.
func (t *Tree) Product() *big.Int { return view(slices.Clone(t.root.product)) }

// places returns the part that belongs to modulus i in an array laid out like t.limbs. It
// has no room to grow into the next part.
func (t *Tree) places(array []big.Word, i int) []big.Word {
	return slices.Clip(array[t.starts[i]:t.starts[i+1]])
}

func (t *Tree) modulus(i int) *big.Int { return view(t.places(t.limbs, i)) }

// view returns the integer that shares the limbs x.
func view(x []big.Word) *big.Int { return new(big.Int).SetBits(x) }

// From forkLimbs, the work beneath a node takes much longer than starting a thread.
const forkLimbs = 1024

// build makes the subtree over the moduli from first to end in the given nodes.
// It halves their limbs, not their number, so a huge one stays near the root.
func (t *Tree) build(e *mul.Engine, nodes []node, first, end int) *node {
	n := &nodes[0]
	if end-first == 1 {
		*n = node{product: t.places(t.limbs, first), index: first}
		return n
	}
	size := t.starts[end] - t.starts[first]
	count, _ := slices.BinarySearch(t.starts[first+1:end-1], t.starts[first]+size/2)
	cut := first + count + 1
	lefts, rights := nodes[1:], nodes[2*(cut-first):]
	if size >= forkLimbs {
		e.Team.Fork(func() { n.left = t.build(e, lefts, first, cut) }, func() { n.right = t.build(e, rights, cut, end) })
	} else {
		n.left, n.right = t.build(e, lefts, first, cut), t.build(e, rights, cut, end)
	}
	product := scratch.Lasting[big.Word](len(n.left.product) + len(n.right.product))
	e.Mul(product, n.left.product, n.right.product)
	n.product = limb.Trim(product)
	if len(n.product) >= forkLimbs {
		e.Team.Advance(buildSteps * int64(len(n.product)))
	}
	return n
}

// each runs task for every modulus. Threads take the moduli in runs of about forkLimbs.
func (t *Tree) each(e *mul.Engine, task func(i int)) {
	step := max(forkLimbs/(len(t.limbs)/max(t.Len(), 1)+1), 1)
	e.Team.Each(limb.CeilDiv(t.Len(), step), func(run int) {
		first, end := run*step, min(run*step+step, t.Len())
		for i := first; i < end; i++ {
			task(i)
		}
		e.Team.Advance(leafSteps * int64(t.starts[end]-t.starts[first]))
	})
}
