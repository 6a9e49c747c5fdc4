package polymod

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/scratch"
)

// This file evaluates and interpolates on the points 1, q, q², ..., which takes a few products and
// no tree. It rests on the triangular numbers T(k) = k(k-1)/2. Since i·j = T(i+j) - T(i) - T(j),
// the power q^(i·j) splits into factors that depend only on i+j, on i and on j.

// Power returns q^k.
func (r *Ring) Power(e *mul.Engine, q []uint64, k *big.Int) []uint64 {
	z := r.padded(r.one, 1)
	for bit := k.BitLen() - 1; bit >= 0; bit-- {
		r.pointwise(e, z, z, z)
		if k.Bit(bit) == 1 {
			r.pointwise(e, z, z, q)
		}
	}
	return z
}

// powers sets z[k] = q^k.
func (r *Ring) powers(e *mul.Engine, z, q []uint64) []uint64 {
	copy(z, r.one)
	r.positivePowers(e, r.skip(z, 1), q)
	return z
}

// positivePowers sets z[k] = q^(k+1). Each round doubles the list, by products that need not wait
// for each other.
func (r *Ring) positivePowers(e *mul.Engine, z, q []uint64) []uint64 {
	copy(z, q)
	for k := 1; k < r.Len(z); k *= 2 {
		r.scale(e, r.lowest(r.skip(z, k), k), z, r.At(z, k-1))
	}
	return z
}

// A progression holds the tables rising[k] = q^T(k) and falling[k] = q^-T(k), for a q that has an
// inverse.
type progression struct {
	*Ring
	rising, falling []uint64
}

// newProgression makes the tables for a polynomial of `terms` coefficients and n points, or returns
// false if q has no inverse. They take up to 2·(terms+n) values from block.
func (r *Ring) newProgression(e *mul.Engine, block *scratch.Block, q []uint64, terms, n int) (progression, bool) {
	inverse := r.cut(block, 1)
	if !r.invert(e, inverse, q) {
		return progression{}, false
	}
	g := progression{r, r.cut(block, terms+n-1), r.cut(block, max(terms, n))}
	r.chirp(e, g.rising, q)
	r.chirp(e, g.falling, inverse)
	return g, true
}

// eval sets z[j] = p(q^j). This is Bluestein's method: the value is
// q^-T(j)·Σ p[i]·q^-T(i)·q^T(i+j), and the sums are the middle of a product. spare is as long as p,
// and may be p.
func (g *progression) eval(e *mul.Engine, z, p, spare []uint64) {
	g.pointwise(e, spare, p, g.falling)
	g.reverse(spare)
	g.window(e, z, g.rising, spare, g.Len(p)-1)
	g.pointwise(e, z, z, g.falling)
}

// EvalGeometric returns p at 1, q, ..., q^(n-1).
func (r *Ring) EvalGeometric(e *mul.Engine, p, q []uint64, n int) []uint64 {
	z := r.fresh(n)
	if min(r.Len(p), n) < r.limits(e).geometric {
		r.evalEach(e, z, p, r.powers(e, z, q))
	} else if !r.evalOnUnit(e, z, p, q) {
		r.evalOnZeroDivisor(e, z, p, q)
	}
	return z
}

// evalOnUnit sets z[j] = p(q^j), or returns false if q has no inverse.
func (r *Ring) evalOnUnit(e *mul.Engine, z, p, q []uint64) bool {
	terms, n := r.Len(p), r.Len(z)
	block := r.borrow(2*(terms+n) + terms)
	defer block.Release()
	g, ok := r.newProgression(e, block, q, terms, n)
	if ok {
		g.eval(e, z, p, r.cut(block, terms))
	}
	return ok
}

// evalOnZeroDivisor sets z[j] = p(q^j) for a q that has no inverse.
//
// It splits m into two coprime parts. Modulo the part called invertible, q does have an inverse.
// There it is congruent to q + invertible, which has one modulo all of m, and so can go to
// evalOnUnit. Modulo the part called vanishing, the powers of q are zero from the exponent log2(m)
// at the latest, so the values from there on are all p(0). The two results are combined, and the
// early values are then computed directly.
func (r *Ring) evalOnZeroDivisor(e *mul.Engine, z, p, q []uint64) {
	early := r.m.BitLen()
	vanishing, invertible := r.splitModulus(e, r.Power(e, q, big.NewInt(int64(early))))
	r.evalOnUnit(e, z, p, r.FromInts(e, new(big.Int).Add(r.Int(q), invertible)))
	// keep is 1 modulo invertible, and 0 modulo vanishing.
	keep, _ := r.over(e, r.FromInts(e, vanishing), r.FromInts(e, new(big.Int).Add(vanishing, invertible)))
	atZero := r.fresh(r.Len(z))
	repeat(atZero, r.At(p, 0))
	r.subtract(z, z, atZero)
	r.scale(e, z, z, keep)
	r.addTo(z, atZero)
	copy(z, r.EvalMany(e, p, r.powers(e, r.lowest(z, early), q)))
}

// InterpolateGeometric returns the polynomial of degree below n with the n
// values ys at 1, q, ..., q^(n-1).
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
func (r *Ring) InterpolateGeometric(e *mul.Engine, q, ys []uint64) ([]uint64, *Conflict) {
	n := r.Len(ys)
	if n < 3 {
		return r.lagrange(e, r.powers(e, r.fresh(n), q), ys)
	}
	block := r.borrow(7*n + 1)
	defer block.Release()
	over, whole := r.cut(block, n), r.cut(block, 1)
	c, shared := r.cut(block, n), r.cut(block, n)
	// The differences of the points are q^i·(q^k - 1), so two are in conflict exactly if some u[k]
	// or q has no inverse.
	if k := r.invertFactorials(e, over, whole, q, c); k >= 0 {
		return nil, &Conflict{0, k}
	}
	g, ok := r.newProgression(e, block, q, n, n)
	if !ok {
		return nil, &Conflict{1, 2}
	}

	// Both formulas have the factor shared[i] = (-1)^k · q^T(k)/u[k], where k = n-1-i.
	copy(shared, r.one)
	r.negate(r.At(shared, 1), r.one)
	repeat(shared, r.lowest(shared, 2))
	r.pointwise(e, shared, shared, g.rising)
	r.pointwise(e, shared, shared, over)
	r.reverse(shared)

	r.scale(e, c, ys, r.At(g.falling, n-1))
	r.pointwise(e, c, c, shared)
	r.pointwise(e, c, c, over)

	// This makes top, which is M without its constant term. Its leading 1 is there already.
	top, lower := shared, r.lowest(shared, n-1)
	r.scale(e, lower, lower, whole)
	r.pointwise(e, lower, lower, r.skip(over, 1))

	series, z := over, r.fresh(n)
	g.eval(e, series, c, c)
	r.reverse(series)
	r.window(e, z, top, series, n-1)
	return r.Trim(z), nil
}

// invertFactorials sets z[k] = 1/u[k] for each k < n, and whole = u[n], with u as in
// InterpolateGeometric. It returns the first k for which that inverse does not exist, or else -1.
// spare is as long as z.
func (r *Ring) invertFactorials(e *mul.Engine, z, whole, q, spare []uint64) int {
	factors := r.positivePowers(e, spare, q) // They become q-1, q²-1, ..., q^n-1.
	repeat(z, r.one)
	r.subtract(factors, factors, z)
	r.runningProducts(e, z, factors)
	r.pointwise(e, whole, r.highest(z, 1), r.highest(factors, 1))
	factors = r.lowest(factors, r.Len(z)-1)
	if !r.invert(e, r.At(z, 0), r.highest(z, 1)) {
		return 1 + r.invertAll(e, factors, r.fresh(2*r.Len(z)))
	}
	r.reverse(factors)
	r.runningProducts(e, z, factors)
	r.reverse(z)
	return -1
}
