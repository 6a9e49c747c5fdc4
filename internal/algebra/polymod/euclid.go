package polymod

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// Euclid's algorithm replaces a pair of remainders by the second and the next, until that is zero.
// Each step lowers the degree of the first by the degree of its quotient: call that the step's
// drop. The steps that drop k in all depend only on the top 2k + 1 coefficients. For an error below
// those is multiplied by cofactors of degree k at most, and so stays below every coefficient that a
// quotient looks at.
//
// So a long run of steps is found in two halves, each from operands of half the length, and applied
// all at once as a matrix of polynomials. This is the half-GCD algorithm.

// GCDPhase is the phase that GCD begins on its team.
const GCDPhase = "reducing"

// GCD returns the monic greatest common divisor of a and b, which must be trimmed. It is zero if
// both are. For a composite m, Euclid's algorithm can meet a leading coefficient with no inverse.
// GCD then returns that as the obstacle.
func (r *Ring) GCD(e *mul.Engine, a, b []uint64) (g, obstacle []uint64) {
	e.Team.Begin(GCDPhase, int64(min(r.Len(a), r.Len(b))))
	run := euclid{Ring: r, e: e, progress: e.Team}
	g = run.gcd(a, b)
	return g, run.obstacle
}

// inverse returns 1/a modulo f, or false if there is none. f must be monic, and a trimmed and of
// lower degree.
//
// For a composite m, Euclid's algorithm can meet a leading coefficient with no inverse although a
// has one. That coefficient splits m into two factors. With inverses u and v modulo each,
// (1 - a·u)(1 - a·v) vanishes modulo m, so the inverse is u + v - a·u·v. The factors need not be
// coprime.
func (r *Ring) inverse(e *mul.Engine, a, f []uint64) ([]uint64, bool) {
	run, cofactor := euclid{Ring: r, e: e}, []pair{{nil, r.one}}
	g := run.toTheEnd(pair{f, a}, cofactor)
	if run.obstacle == nil {
		// The GCD is f or has been a divisor, so its leading coefficient has an inverse. Such a
		// polynomial has an inverse itself only if it is constant.
		if r.Len(g) > 1 {
			return nil, false
		}
		return r.over(e, cofactor[0][0], g)
	}
	shared, rest := r.splitModulus(e, run.obstacle)
	var partial [2][]uint64
	for i, m := range [...]*big.Int{shared, rest} {
		part := NewBigRing(e, m)
		inverse, ok := part.inverse(e, part.Trim(part.FromInts(e, r.Ints(a)...)), part.FromInts(e, r.Ints(f)...))
		if !ok {
			return nil, false
		}
		partial[i] = r.FromInts(e, part.Ints(inverse)...)
	}
	u, v := partial[0], partial[1]
	return r.rem(e, r.Sub(r.Add(u, v), r.Mul(e, a, r.Mul(e, u, v))), f), true
}

// A euclid is one run of Euclid's algorithm.
type euclid struct {
	*Ring
	e        *mul.Engine
	progress *work.Team // counts the drops, unless it is nil
	obstacle []uint64   // the leading coefficient with no inverse that ended the run, or nil
}

// A pair is two polynomials. In this file they are trimmed, and are two consecutive remainders or
// their cofactors.
type pair [2][]uint64

// A matrix takes one pair of remainders to a later one. It is held by columns.
type matrix [2]pair

// gcd returns the monic GCD of the trimmed a and b, unless it meets an obstacle.
func (u *euclid) gcd(a, b []uint64) []uint64 {
	if len(a) < len(b) {
		a, b = b, a
	}
	last := u.toTheEnd(pair{a, b}, nil)
	if len(last) == 0 || u.obstacle != nil {
		return nil
	}
	g, ok := u.monic(u.e, last)
	if !ok {
		u.stopAt(last)
	}
	return g
}

// stopAt ends the run at a polynomial whose leading coefficient has no inverse.
func (u *euclid) stopAt(p []uint64) { u.obstacle = slices.Clone(u.highest(p, 1)) }

// toTheEnd returns the last remainder that is not zero, and takes the cofactors along. The first
// of p must be no shorter than the second.
func (u *euclid) toTheEnd(p pair, cofactors []pair) []uint64 {
	for u.obstacle == nil && len(p[1]) > 0 {
		// A longer run would spend more on the product of its halves' matrices than it saves on
		// applying them.
		const share = 2
		n := u.Len(p[0])
		k := u.runBelow(n / share)
		if !u.canStep(p, k) {
			u.step(&p, cofactors)
			continue
		}
		m, drop := u.steps(p, k)
		p = u.apply(m, p, 0, n-drop)
		for i, c := range cofactors {
			cofactors[i] = u.times(m, c)
		}
	}
	return p[0]
}

// runBelow returns the drop to aim at, which is below k if possible. It is the shortest run times a
// power of two, so that the products of all levels fill their transforms equally well.
func (u *euclid) runBelow(k int) int {
	shortest := u.limits(u.e).halfGCD
	return shortest * powerOfTwoFrom(max(limb.CeilDiv(k, shortest), 2)) / 2
}

// canStep reports whether the run goes on, with a step that drops k at most.
func (u *euclid) canStep(p pair, k int) bool {
	return u.obstacle == nil && len(p[1]) > 0 && u.Len(p[0])-u.Len(p[1]) <= k
}

// top returns as much of p as decides the steps that drop k.
func (u *euclid) top(p pair, k int) pair {
	idle := max(u.Len(p[0])-(2*k+1), 0)
	return pair{u.skip(p[0], idle), u.skip(p[1], idle)}
}

// step divides once, takes the cofactors along, and returns the drop.
func (u *euclid) step(p *pair, cofactors []pair) (drop int) {
	u.e.Team.Check()
	q, rest, ok := u.QuoRem(u.e, p[0], p[1])
	if !ok {
		u.stopAt(p[1])
		return 0
	}
	drop = u.Len(p[0]) - u.Len(p[1])
	*p = pair{p[1], rest}
	for i, c := range cofactors {
		cofactors[i] = pair{c[1], u.Sub(c[0], u.Mul(u.e, q, c[1]))}
	}
	return drop
}

// steps returns the matrix of as many steps from p as drop k at most, and what they do drop.
func (u *euclid) steps(p pair, k int) (m matrix, drop int) {
	p = u.top(p, k)
	if k <= u.limits(u.e).halfGCD || !u.canStep(p, k) {
		return u.stepsByTerms(p, k)
	}
	half, n := u.runBelow(k), u.Len(p[0])
	m, drop = u.steps(p, half)
	// The second half needs only the top of the new remainders, which is the middle of a product.
	p = u.apply(m, p, max(n-drop-(2*(k-drop)+1), 0), n-drop)
	if drop < half && u.canStep(p, k-drop) { // This step goes past the half.
		drop += u.step(&p, m[:])
	}
	if !u.canStep(p, k-drop) {
		return m, drop
	}
	rest, more := u.steps(p, k-drop)
	return matrix{u.times(rest, m[0]), u.times(rest, m[1])}, drop + more
}

// stepsByTerms is steps in quadratic time. It works in place, on one term of a quotient at a time.
func (u *euclid) stepsByTerms(p pair, k int) (m matrix, drop int) {
	if !u.canStep(p, k) {
		return matrix{{u.one, nil}, {nil, u.one}}, 0
	}
	u.e.Team.Check()
	block := u.borrow(u.Len(p[0]) + u.Len(p[1]) + 2)
	defer block.Release()
	inverse, term := u.cut(block, 1), u.cut(block, 1)
	for i, given := range p {
		p[i] = u.cut(block, u.Len(given))
		copy(p[i], given)
	}
	// Each entry has room to grow to degree k, which it never exceeds.
	entries := u.fresh(4 * (k + 1))
	entry := func(i int, value []uint64) []uint64 { return append(u.skip(entries, i*(k+1))[:0], value...) }
	m = matrix{{entry(0, u.one), entry(1, nil)}, {entry(2, nil), entry(3, u.one)}}
	for ; u.canStep(p, k-drop); p = u.top(p, k-drop) {
		if !u.invert(u.e, inverse, u.highest(p[1], 1)) {
			u.stopAt(p[1])
			break
		}
		drop += u.Len(p[0]) - u.Len(p[1])
		for len(p[0]) >= len(p[1]) {
			shift := u.Len(p[0]) - u.Len(p[1])
			u.pointwise(u.e, term, u.highest(p[0], 1), inverse)
			for _, x := range [...]*pair{&p, &m[0], &m[1]} {
				u.subtractTerm(x, term, shift)
			}
		}
		p, m = pair{p[1], p[0]}, matrix{{m[0][1], m[0][0]}, {m[1][1], m[1][0]}}
	}
	u.progress.Advance(int64(drop))
	return m, drop
}

// subtractTerm subtracts c·X^shift times the second of p from the first, in place. If that makes
// the first longer, the memory after it must hold zeros.
func (u *euclid) subtractTerm(p *pair, c []uint64, shift int) {
	if len(p[1]) > 0 {
		end := shift + u.Len(p[1])
		u.subtractScaled(u.e, u.span(p[0], shift, end), p[1], c)
		grown := u.span(p[0], 0, max(end, u.Len(p[0])))
		p[0] = grown[:len(u.Trim(grown))]
	}
}

// times returns m·p.
func (u *euclid) times(m matrix, p pair) pair {
	return u.apply(m, p, 0, max(u.Len(m[0][0]), u.Len(m[0][1]), u.Len(m[1][0]), u.Len(m[1][1]))+max(u.Len(p[0]), u.Len(p[1])))
}

// apply returns the coefficients of m·p from `from` up to `to`.
func (u *euclid) apply(m matrix, p pair, from, to int) (z pair) {
	for row := range z {
		z[row] = u.fresh(to - from)
		u.windowOfSum(u.e, z[row], pair{m[0][row], m[1][row]}, p, from)
		z[row] = u.Trim(z[row])
	}
	return z
}
