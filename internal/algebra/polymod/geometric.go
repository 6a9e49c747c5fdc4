package polymod

import (
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/scratch"
)

// This file evaluates and interpolates on the points 1, q, q², ..., which takes a few products and
// no tree. It rests on the triangular numbers T(k) = k(k-1)/2. Since i·j = T(i+j) - T(i) - T(j),
// the power q^(i·j) splits into factors that depend only on i+j, on i and on j.

// Power returns q^k.
func (r *Ring) Power(q uint64, k int) uint64 { return r.m.Pow(q, uint64(k)) }

// powers sets z[k] = q^k.
func (r *Ring) powers(z []uint64, q uint64) []uint64 {
	power := uint64(1)
	for k := range z {
		z[k], power = power, r.m.Mul(power, q)
	}
	return z
}

// chirp sets z[k] = q^T(k).
func (r *Ring) chirp(z []uint64, q uint64) []uint64 {
	value, power := uint64(1), uint64(1)
	for k := range z {
		z[k], value, power = value, r.m.Mul(value, power), r.m.Mul(power, q)
	}
	return z
}

// A progression holds the tables rising[k] = q^T(k) and falling[k] = q^-T(k), for a q that has an
// inverse.
type progression struct {
	*Ring
	rising, falling []uint64
}

// newProgression makes the tables for a polynomial of `terms` coefficients and n points. They take
// up to 2·(terms+n) values from block.
func (r *Ring) newProgression(block *scratch.Block, q uint64, terms, n int) progression {
	inverse, _ := r.m.Inverse(q)
	return progression{r, r.chirp(block.Uint64s(terms+n-1), q), r.chirp(block.Uint64s(max(terms, n)), inverse)}
}

// eval sets z[j] = p(q^j) and spoils p. This is Bluestein's method: the value is
// q^-T(j)·Σ p[i]·q^-T(i)·q^T(i+j), and the sums are the middle of a product.
func (g progression) eval(e *mul.Engine, z, p []uint64) {
	g.pointwise(p, p, g.falling)
	slices.Reverse(p)
	g.window(e, z, g.rising, p, len(p)-1)
	g.pointwise(z, z, g.falling)
}

// EvalGeometric returns p at 1, q, ..., q^(n-1).
func (r *Ring) EvalGeometric(e *mul.Engine, p []uint64, q uint64, n int) []uint64 {
	z := fresh(n)
	switch {
	case min(len(p), n) < e.Tuning.Poly.Geometric:
		r.evalEach(e, z, p, r.powers(z, q))
	case r.isUnit(q):
		r.evalOnUnit(e, z, p, q)
	default:
		r.evalOnZeroDivisor(e, z, p, q)
	}
	return z
}

func (r *Ring) evalOnUnit(e *mul.Engine, z, p []uint64, q uint64) {
	block := scratch.Get64(2*(len(p)+len(z)) + len(p))
	defer block.Release()
	spoilt := block.Uint64s(len(p))
	copy(spoilt, p)
	r.newProgression(block, q, len(p), len(z)).eval(e, z, spoilt)
}

// evalOnZeroDivisor sets z[j] = p(q^j) for a q that has no inverse.
//
// It splits m into two coprime parts. Modulo the part called invertible, q does have an inverse.
// There it is congruent to q + invertible, which has one modulo all of m, and so can go to
// evalOnUnit. Modulo the part called vanishing, the powers of q are zero from the exponent log2(m)
// at the latest, so the values from there on are all p(0). The two results are combined, and the
// early values are then computed directly.
func (r *Ring) evalOnZeroDivisor(e *mul.Engine, z, p []uint64, q uint64) {
	early := bits.Len64(r.m.M)
	vanishing := r.commonFactor(r.Power(q, early))
	invertible := r.m.M / vanishing
	r.evalOnUnit(e, z, p, r.m.Add(q, invertible))
	// keep is 1 modulo invertible, and 0 modulo vanishing.
	keep, _ := r.m.Inverse(r.m.Add(vanishing%r.m.M, invertible))
	keep = r.m.Mul(keep, vanishing)
	for j, value := range z {
		z[j] = r.m.Add(p[0], r.m.Mul(keep, r.m.Sub(value, p[0])))
	}
	r.evalEach(e, z, p, r.powers(lowest(z, early), q))
}

// InterpolateGeometric returns the polynomial of degree below n = len(ys) with
// those values at 1, q, ..., q^(n-1).
//
// With M for the product of all X - q^i, Lagrange's formula gives it as M·Σ c[i]/(X - q^i), where
// c[i] = ys[i]/M'(q^i). On these points, both M and M' have closed forms in terms of
// u[k] = (q-1)(q²-1)···(q^k-1):
//
//	M'(q^i)       = (-1)^k · u[i]·u[k] · q^(T(n-1)-T(k))     where k = n-1-i
//	[X^(n-k)] M   = (-1)^k · q^T(k) · u[n]/(u[k]·u[n-k])     for 0 < k < n
//
// The sum is a series in 1/X. Its coefficients are the values at 1, q, q², ... of the polynomial
// whose coefficients are c. Nothing divides by u[n], so q^n may be 1.
func (r *Ring) InterpolateGeometric(e *mul.Engine, q uint64, ys []uint64) ([]uint64, *Conflict) {
	n, m := len(ys), &r.m
	if n < 3 {
		return r.lagrange(r.powers(make([]uint64, n), q), ys)
	}
	block := scratch.Get64(7 * n)
	defer block.Release()
	over := block.Uint64s(n)
	whole, conflict := r.invertFactorials(over, q)
	if conflict != nil {
		return nil, conflict
	}
	g := r.newProgression(block, q, n, n)
	c, top := block.Uint64s(n), block.Uint64s(n) // top is M without its constant term
	for k := range n {
		i, shared := n-1-k, m.Mul(g.rising[k], over[k])
		if k%2 == 1 {
			shared = m.Neg(shared)
		}
		c[i] = m.Mul(m.Mul(ys[i], g.falling[n-1]), m.Mul(shared, over[i]))
		if top[i] = 1; k > 0 {
			top[i] = m.Mul(shared, m.Mul(whole, over[n-k]))
		}
	}
	series, z := over, fresh(n)
	g.eval(e, series, c)
	slices.Reverse(series)
	r.window(e, z, top, series, n-1)
	return Trim(z), nil
}

// invertFactorials sets z[k] = 1/u[k] and returns u[len(z)], for len(z) >= 3 and with u as in
// InterpolateGeometric. The differences of the points are q^i·(q^k - 1), so two points are in
// conflict exactly if q or some u[k] has no inverse.
func (r *Ring) invertFactorials(z []uint64, q uint64) (uint64, *Conflict) {
	n, m := len(z), &r.m
	power, product := q, uint64(1)
	for k := 1; k < n; k++ {
		z[k] = m.Sub(power, 1)
		power, product = m.Mul(power, q), m.Mul(product, z[k])
	}
	inverse, ok := m.Inverse(product)
	switch {
	case !ok:
		return 0, &Conflict{0, 1 + r.invertAll(z[1:])}
	case !r.isUnit(q):
		return 0, &Conflict{1, 2}
	}
	for k := n - 1; k > 0; k-- {
		z[k], inverse = inverse, m.Mul(inverse, z[k])
	}
	z[0] = 1
	return m.Mul(product, m.Sub(power, 1)), nil
}
