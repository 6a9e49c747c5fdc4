package polymod

import "github.com/bigmul/bigmul/internal/arith/mul"

// inverse returns 1/a modulo f, or false if there is none. f must be monic, and a trimmed and of
// lower degree.
//
// For a composite m, Euclid's algorithm can meet a leading coefficient with no
// inverse although a has one. That coefficient splits m into two factors. With
// inverses u and v modulo each, (1 - a·u)(1 - a·v) vanishes modulo m, so the
// inverse is u + v - a·u·v. The factors need not be coprime.
func (r *Ring) inverse(e *mul.Engine, a, f []uint64) ([]uint64, bool) {
	run := euclid{Ring: r, e: e}
	inverse, ok := run.inverse(a, f)
	if run.obstacle == 0 {
		return inverse, ok
	}
	factor := r.commonFactor(run.obstacle)
	var partial [2][]uint64
	for i, m := range [...]uint64{factor, r.m.M / factor} {
		part := NewRing(e.Backend, m)
		if partial[i], ok = part.inverse(e, Trim(part.Reduced(a)), part.Reduced(f)); !ok {
			return nil, false
		}
	}
	u, v := partial[0], partial[1]
	return r.rem(e, r.Sub(r.Add(u, v), r.Mul(e, a, r.Mul(e, u, v))), f), true
}

// A euclid is one run of Euclid's algorithm.
type euclid struct {
	*Ring
	e        *mul.Engine
	obstacle uint64 // the leading coefficient with no inverse that ended the run, or 0
}

// A pair is two consecutive remainders, or their cofactors.
type pair [2][]uint64

// A matrix takes one pair of remainders to a later one. It is held by columns.
type matrix [2]pair

func identity() matrix { return matrix{{{1}, nil}, {nil, {1}}} }

func (u *euclid) apply(m matrix, p pair) (z pair) {
	for row := range z {
		z[row] = u.Add(u.Mul(u.e, m[0][row], p[0]), u.Mul(u.e, m[1][row], p[1]))
	}
	return z
}

// step divides once, and takes the cofactors along.
func (u *euclid) step(p *pair, cofactors []pair) {
	u.e.Team.Check()
	if !u.CanDivide(p[1]) {
		u.obstacle = p[1][len(p[1])-1]
		return
	}
	q, rest := u.QuoRem(u.e, p[0], p[1])
	*p = pair{p[1], rest}
	for i, c := range cofactors {
		cofactors[i] = pair{c[1], u.Sub(c[0], u.Mul(u.e, q, c[1]))}
	}
}

// above reports whether the run goes on, with a second remainder of degree k or more.
func (u *euclid) above(p pair, k int) bool { return u.obstacle == 0 && len(p[1]) > k }

// half returns the matrix of the steps that take p's second remainder below half the degree of its
// first. The quotients of those steps depend only on the top halves of the remainders. So two
// recursive calls of half the size find them, with one division in between.
func (u *euclid) half(p pair) matrix {
	k, m := len(p[0])/2, identity()
	if len(p[0]) < u.e.Tuning.Poly.HalfGCD || !u.above(p, k) {
		for u.above(p, k) {
			u.step(&p, m[:])
		}
		return m
	}
	m = u.half(pair{p[0][k:], p[1][k:]})
	if p = u.apply(m, p); u.above(p, k) {
		u.step(&p, m[:])
	}
	if !u.above(p, k) {
		return m
	}
	drop := 2*k - (len(p[0]) - 1)
	rest := u.half(pair{p[0][drop:], p[1][drop:]})
	return matrix{u.apply(rest, m[0]), u.apply(rest, m[1])}
}

// inverse is Ring.inverse, unless it meets an obstacle.
func (u *euclid) inverse(a, f []uint64) ([]uint64, bool) {
	p, cofactor := pair{f, a}, []pair{{nil, {1}}}
	for u.above(p, 0) {
		if len(p[0]) >= u.e.Tuning.Poly.HalfGCD {
			m := u.half(p)
			p, cofactor[0] = u.apply(m, p), u.apply(m, cofactor[0])
		}
		if u.above(p, 0) {
			u.step(&p, cofactor)
		}
	}
	// p[0] is now the GCD. It is f or has been a divisor, so its leading coefficient has an
	// inverse. Such a polynomial has an inverse itself only if it is constant.
	if u.obstacle != 0 || len(p[0]) > 1 {
		return nil, false
	}
	scale, _ := u.m.Inverse(p[0][0])
	return u.Mul(u.e, cofactor[0][0], []uint64{scale}), true
}
