package poly

import (
	"github.com/bigmul/bigmul/internal/algebra/polymod"
)

// A Tree is the subproduct tree of n points x[i], for many operations on the same
// points. It takes about n·log2(n) words. Building it, and each of its operations
// but Product, costs O(M(n) log n). Get one from [Ring.NewTree].
type Tree struct {
	ring   *Ring
	points *polymod.Points
}

// NewTree builds the tree of xs, which may repeat.
func (r *Ring) NewTree(xs []uint64) *Tree { return &Tree{r, r.core.newTree(r.ring.Reduced(xs))} }

// Product returns the polynomial with the points for roots: the product of all X - x[i].
func (t *Tree) Product() []uint64 { return t.points.Product() }

// Eval returns p at each point.
func (t *Tree) Eval(p []uint64) []uint64 { return t.ring.core.evalOn(t.points, t.ring.ring.Normal(p)) }

// SumFractions returns the numerator of the sum of all cs[i]/(X - x[i]), whose
// denominator is [Tree.Product]. It is an error unless each point has one of cs.
func (t *Tree) SumFractions(cs []uint64) ([]uint64, error) {
	return t.ring.core.sumFractionsOn(t.points, t.ring.ring.Reduced(cs))
}

// Interpolate is [Ring.Interpolate] on the tree's points. The first call also
// computes weights that later ones reuse.
func (t *Tree) Interpolate(ys []uint64) ([]uint64, error) {
	return t.ring.core.interpolateOn(t.points, t.ring.ring.Reduced(ys))
}
