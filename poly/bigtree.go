package poly

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
)

// A BigTree is the [Tree] of a [BigRing]. It takes the memory of about n·log2(n) coefficients. Get
// one from [BigRing.NewTree].
type BigTree struct {
	ring   *BigRing
	points *polymod.Points
}

// NewTree builds the tree of xs, which may repeat.
func (r *BigRing) NewTree(xs []*big.Int) *BigTree {
	return &BigTree{r, r.core.newTree(r.reduced(xs...))}
}

// Product returns the polynomial with the points for roots: the product of all X - x[i].
func (t *BigTree) Product() []*big.Int { return t.ring.ints(t.points.Product()) }

// Eval returns p at each point.
func (t *BigTree) Eval(p []*big.Int) []*big.Int {
	return t.ring.ints(t.ring.core.evalOn(t.points, t.ring.normal(p)))
}

// SumFractions returns the numerator of the sum of all cs[i]/(X - x[i]), as [Tree.SumFractions] does.
func (t *BigTree) SumFractions(cs []*big.Int) ([]*big.Int, error) {
	return t.ring.intsOrError(t.ring.core.sumFractionsOn(t.points, t.ring.reduced(cs...)))
}

// Interpolate is [BigRing.Interpolate] on the tree's points. The first call also computes weights
// that later ones reuse.
func (t *BigTree) Interpolate(ys []*big.Int) ([]*big.Int, error) {
	return t.ring.intsOrError(t.ring.core.interpolateOn(t.points, t.ring.reduced(ys...)))
}
