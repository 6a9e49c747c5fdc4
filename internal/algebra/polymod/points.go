package polymod

import (
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// Points is the tree over X - x for some points x, which may repeat. It is safe for concurrent use.
//
// A leaf is the product for a few points, since products of the lowest degrees would cost more in
// calls than in arithmetic.
type Points struct {
	tree
	xs      []uint64
	weights lazy[weights]
}

// weights are what Chinese remaindering multiplies the residues by. With M for the product of all
// the tree's leaves, the weight of a leaf L is the inverse of M/L modulo L, and lies in L's
// places. If some leaf has no weight, conflict says why.
type weights struct {
	inverses []uint64
	conflict *Conflict
}

// NewPoints builds the tree over a copy of xs.
func (r *Ring) NewPoints(e *mul.Engine, xs []uint64) *Points {
	t := new(Points)
	t.init(e, r, slices.Clone(xs), true)
	return t
}

func (t *Points) init(e *mul.Engine, r *Ring, xs []uint64, lasting bool) {
	t.Ring, t.degree, t.leafDegree, t.xs = r, r.Len(xs), r.limits(e).leaf, xs
	t.build(e, lasting, func(n node) {
		block := r.borrow(n.degree() + 1)
		defer block.Release()
		copy(t.coefficients(n), r.fromRoots(e, r.cut(block, n.degree()+1), t.places(xs, n)))
	})
}

// fromRoots sets z to the product of all X - xs[i], in quadratic time. The product grows downwards
// from the top of z, so that the zero below it makes it X times itself.
func (r *Ring) fromRoots(e *mul.Engine, z, xs []uint64) []uint64 {
	n := r.Len(xs)
	clear(z)
	copy(r.At(z, n), r.one)
	r.negate(r.At(z, n-1), xs)
	for i := 1; i < n; i++ {
		r.subtractScaled(e, r.span(z, n-1-i, n), r.skip(z, n-i), r.At(xs, i))
	}
	return z
}

// addFractions replaces z by the numerator of Σ z[i]/(X - xs[i]), in quadratic time, given the lower
// coefficients b of the denominator. As a series in 1/X, that sum has the coefficients Σ z[i]·xs[i]^k.
func (r *Ring) addFractions(e *mul.Engine, z, xs, b, spare []uint64) {
	if r.Len(z) > 1 {
		copy(spare, z)
		r.powerSums(e, z, spare, xs)
		r.clearDenominator(e, z, b, spare)
	}
}

// List returns the points, which the caller must not change.
func (t *Points) List() []uint64 { return t.xs }

// Values returns p at each point.
func (t *Points) Values(e *mul.Engine, p []uint64) []uint64 {
	z := t.fresh(t.degree)
	if min(t.Len(p), t.degree) < t.limits(e).eval/2 { // halved, since building the tree is half the cost
		t.evalEach(e, z, p, t.xs)
	} else {
		t.descend(e, z, p)
	}
	return z
}

// descend sets z to p at each point, by way of p's remainders at the leaves.
func (t *Points) descend(e *mul.Engine, z, p []uint64) {
	block := t.borrow(t.degree)
	defer block.Release()
	rests := t.cut(block, t.degree)
	t.remainders(e, rests, p, func(n node) { t.evaluate(e, t.places(z, n), t.places(rests, n), t.places(t.xs, n)) })
}

// evalEach sets z[i] = p(xs[i]) by Horner's rule, on the team's threads. z may be xs.
func (r *Ring) evalEach(e *mul.Engine, z, p, xs []uint64) {
	r.inTasks(e, r.Len(xs), r.Len(p), func(start, end int) {
		r.evaluate(e, r.span(z, start, end), p, r.skip(xs, start))
		e.Team.Advance(int64(end - start))
	})
}

// SumFractions returns the numerator of Σ cs[i]/(X - xs[i]) over M. It needs one
// number for each point.
func (t *Points) SumFractions(e *mul.Engine, cs []uint64) []uint64 {
	return t.numerator(e, t.padded(cs, t.degree))
}

// numerator is SumFractions in the memory of cs.
func (t *Points) numerator(e *mul.Engine, cs []uint64) []uint64 {
	t.sum(e, cs, func(n node, spare []uint64) {
		t.addFractions(e, t.places(cs, n), t.places(t.xs, n), t.coefficients(n), spare)
	})
	return t.Trim(cs)
}

// Interpolate returns the polynomial of least degree with those values, one
// for each point. It is M·Σ ys[i]/M'(xs[i])/(X - xs[i]).
func (t *Points) Interpolate(e *mul.Engine, ys []uint64) ([]uint64, *Conflict) {
	w := t.weights.get(func() weights {
		slopes := t.Values(e, t.Derivative(e, t.Product()))
		block := t.borrow(2*t.degree + 1)
		defer block.Release()
		return t.weigh(e, slopes, t.xs, t.cut(block, 2*t.degree+1))
	})
	if w.conflict != nil {
		return nil, new(*w.conflict)
	}
	z := t.fresh(t.degree)
	t.pointwise(e, z, ys, w.inverses)
	return t.numerator(e, z), nil
}

// weigh turns slopes, the values of M' at the points xs, into weights by inverting them in place.
// Each slope is the product of one point's differences from all the others. So if one has no
// inverse, the first such point is in conflict with a later one. spare is as for invertAll.
func (r *Ring) weigh(e *mul.Engine, slopes, xs, spare []uint64) weights {
	i := r.invertAll(e, slopes, spare)
	if i < 0 {
		return weights{inverses: slopes}
	}
	differences := r.skip(slopes, i+1)
	repeat(differences, r.At(xs, i))
	r.subtract(differences, differences, r.skip(xs, i+1))
	return weights{conflict: &Conflict{i, i + 1 + r.invertAll(e, differences, spare)}}
}

// The phases that EvalMany and Interpolate begin on their team.
const EvalPhase, InterpolatePhase = "evaluating", "interpolating"

// EvalMany returns p at each of xs. If there are more points than p has coefficients, they are cut
// into runs with a tree each. In a single tree, the upper nodes would have a higher degree than p,
// and reducing p modulo them would achieve nothing.
func (r *Ring) EvalMany(e *mul.Engine, p, xs []uint64) []uint64 {
	n := r.Len(xs)
	z := r.fresh(n)
	if min(r.Len(p), n) < r.limits(e).eval {
		e.Team.Begin(EvalPhase, int64(n))
		r.evalEach(e, z, p, xs)
		return z
	}
	step := powerOfTwoFrom(r.Len(p))
	// Each tree is walked twice, to build it and to take the remainders. A point counts as one
	// more step when its tree is done.
	e.Team.Begin(EvalPhase, int64(n)*(2*r.walkSteps(min(step, n))+1))
	e.Team.Each(limb.CeilDiv(n, step), func(i int) {
		var t Points
		defer t.release()
		t.init(e, r, r.lowest(r.skip(xs, i*step), step), false)
		t.descend(e, r.skip(z, i*step), p)
		e.Team.Advance(int64(t.degree))
	})
	return z
}

// Interpolate returns the polynomial of least degree with the values ys, one at each of xs.
func (r *Ring) Interpolate(e *mul.Engine, xs, ys []uint64) ([]uint64, *Conflict) {
	n := r.Len(xs)
	if n < r.limits(e).interpolate {
		return r.lagrange(e, xs, ys)
	}
	const walks = 3 // to build the tree, to find the weights, and to sum
	e.Team.Begin(InterpolatePhase, int64(n)*walks*r.walkSteps(n))
	var t Points
	defer t.release()
	t.init(e, r, xs, false)
	return t.Interpolate(e, ys)
}

// lagrange is Interpolate in quadratic time, as a tree of one leaf would do it.
func (r *Ring) lagrange(e *mul.Engine, xs, ys []uint64) ([]uint64, *Conflict) {
	n := r.Len(xs)
	if n <= 1 {
		return r.Trim(slices.Clone(ys)), nil
	}
	block := r.borrow(4*n + 2)
	defer block.Release()
	product, derivative, z := r.fromRoots(e, r.cut(block, n+1), xs), r.cut(block, n), r.fresh(n)
	r.timesCount(e, derivative, r.skip(product, 1))
	r.evaluate(e, z, derivative, xs)
	if w := r.weigh(e, z, xs, r.cut(block, 2*n+1)); w.conflict != nil {
		return nil, w.conflict
	}
	r.pointwise(e, z, z, ys)
	r.addFractions(e, z, xs, r.lowest(product, n), derivative)
	return r.Trim(z), nil
}
