package polymod

import (
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// Points is the tree over X - x for some points x, which may repeat. It is safe
// for concurrent use.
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
	t.Ring, t.degree, t.xs = r, len(xs), xs
	t.build(e, lasting, func(z []uint64, i int) { z[0] = r.m.Neg(xs[i]) })
}

// At returns point i.
func (t *Points) At(i int) uint64 { return t.xs[i] }

// Len returns the number of points.
func (t *Points) Len() int { return len(t.xs) }

// Values returns p at each point.
func (t *Points) Values(e *mul.Engine, p []uint64) []uint64 {
	z := fresh(len(t.xs))
	if min(len(p), len(z)) < e.Tuning.Poly.Eval/2 { // halved, since building the tree is half the cost
		t.evalEach(e, z, p, t.xs)
	} else {
		t.remainders(e, z, p)
	}
	return z
}

// SumFractions returns the numerator of Σ cs[i]/(X - xs[i]) over M. It needs one
// number for each point.
func (t *Points) SumFractions(e *mul.Engine, cs []uint64) []uint64 {
	z := padded(cs, len(cs))
	t.sum(e, z)
	return Trim(z)
}

// Interpolate returns the polynomial of degree below len(ys) with those values,
// one for each point. It is M·Σ ys[i]/M'(xs[i])/(X - xs[i]).
func (t *Points) Interpolate(e *mul.Engine, ys []uint64) ([]uint64, *Conflict) {
	w := t.weights.get(func() weights { return t.weigh(t.Values(e, t.Derivative(t.Product())), t.xs) })
	if w.conflict != nil {
		return nil, new(*w.conflict)
	}
	z := fresh(len(ys))
	t.pointwise(z, ys, w.inverses)
	t.sum(e, z)
	return Trim(z), nil
}

// weigh turns slopes, the values of M' at the points xs, into weights by inverting them in place.
// Each slope is the product of one point's differences from all the others. So if one has no
// inverse, the first such point is in conflict with a later one.
func (r *Ring) weigh(slopes, xs []uint64) weights {
	i := r.invertAll(slopes)
	if i < 0 {
		return weights{inverses: slopes}
	}
	differences := slopes[i+1:]
	for j, x := range xs[i+1:] {
		differences[j] = r.m.Sub(x, xs[i])
	}
	return weights{conflict: &Conflict{i, i + 1 + r.invertAll(differences)}}
}

// The phases that EvalMany and Interpolate begin on their team.
const EvalPhase, InterpolatePhase = "evaluating", "interpolating"

// EvalMany returns p at each of xs. If there are more points than p has coefficients, they are cut
// into runs with a tree each. In a single tree, the upper nodes would have a higher degree than p,
// and reducing p modulo them would achieve nothing.
func (r *Ring) EvalMany(e *mul.Engine, p, xs []uint64) []uint64 {
	z := fresh(len(xs))
	if min(len(p), len(xs)) < e.Tuning.Poly.Eval {
		e.Team.Begin(EvalPhase, int64(len(xs)))
		r.evalEach(e, z, p, xs)
		return z
	}
	step := powerOfTwoFrom(len(p))
	// Each tree is walked twice, to build it and to take the remainders. A point counts as one
	// more step when its tree is done.
	e.Team.Begin(EvalPhase, int64(len(xs))*(2*walkSteps(min(step, len(xs)))+1))
	e.Team.Each(limb.CeilDiv(len(xs), step), func(i int) {
		var t Points
		defer t.release()
		t.init(e, r, lowest(xs[i*step:], step), false)
		t.remainders(e, lowest(z[i*step:], step), p)
		e.Team.Advance(int64(t.degree))
	})
	return z
}

// Interpolate returns the polynomial of degree below len(xs) == len(ys) through
// the given points.
func (r *Ring) Interpolate(e *mul.Engine, xs, ys []uint64) ([]uint64, *Conflict) {
	if len(xs) < e.Tuning.Poly.Interpolate {
		return r.lagrange(xs, ys)
	}
	const walks = 3 // to build the tree, to find the weights, and to sum
	e.Team.Begin(InterpolatePhase, int64(len(xs))*walks*walkSteps(len(xs)))
	var t Points
	defer t.release()
	t.init(e, r, xs, false)
	return t.Interpolate(e, ys)
}

// lagrange is Interpolate in quadratic time. It adds up the fractions ys[i]/M'(xs[i])/(X - xs[i])
// one at a time, and returns the numerator of their sum.
func (r *Ring) lagrange(xs, ys []uint64) ([]uint64, *Conflict) {
	n, m := len(xs), &r.m
	slopes := slices.Repeat([]uint64{1}, n)
	for j, other := range xs {
		for i, x := range xs {
			if i != j {
				slopes[i] = m.Mul(slopes[i], m.Sub(x, other))
			}
		}
	}
	w := r.weigh(slopes, xs)
	if w.conflict != nil {
		return nil, w.conflict
	}
	numerator, denominator := make([]uint64, n), padded([]uint64{1}, n+1)
	for i, x := range xs {
		c := m.Mul(ys[i], w.inverses[i])
		var lowerN, lowerD uint64
		for k, d := range denominator[:i+1] {
			numerator[k], lowerN = m.Add(m.Sub(lowerN, m.Mul(x, numerator[k])), m.Mul(c, d)), numerator[k]
			denominator[k], lowerD = m.Sub(lowerD, m.Mul(x, d)), d
		}
		denominator[i+1] = 1
	}
	return Trim(numerator), nil
}
