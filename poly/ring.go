package poly

import (
	"fmt"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// A Ring is the polynomials modulo one number m below 2^64. Get one from [NewRing].
//
// Products are fastest when m is small, or a prime between 2^22 and 2^50 with a
// large power of two in m - 1, such as 998244353.
type Ring struct {
	core core
	ring *polymod.WordRing // the same ring as the core's
}

// NewRing returns the polynomials modulo m, for any m >= 2.
func NewRing(m uint64) (*Ring, error) { return Config{}.NewRing(m) }

// NewRing is the function [NewRing] under c, which then holds for the Ring and
// for each [Tree] and [Moduli] that it makes.
func (c Config) NewRing(m uint64) (*Ring, error) {
	if m < 2 {
		return nil, fmt.Errorf("poly: the modulus is %d, but must be at least 2", m)
	}
	ring := polymod.NewRing(mul.Serial.Backend, m)
	return &Ring{core{&ring.Ring, c}, ring}, nil
}

// Modulus returns m.
func (r *Ring) Modulus() uint64 { return r.ring.Modulus() }

// Add returns a + b.
func (r *Ring) Add(a, b []uint64) []uint64 { return r.ring.Add(r.ring.Normal(a), r.ring.Normal(b)) }

// Sub returns a - b.
func (r *Ring) Sub(a, b []uint64) []uint64 { return r.ring.Sub(r.ring.Normal(a), r.ring.Normal(b)) }

// Derivative returns the formal derivative of p.
func (r *Ring) Derivative(p []uint64) []uint64 {
	return r.ring.Derivative(mul.Serial, r.ring.Normal(p))
}

// Mul returns a·b.
func (r *Ring) Mul(a, b []uint64) []uint64 { return r.core.mul(r.ring.Normal(a), r.ring.Normal(b)) }

// InverseSeries returns the power series 1/p modulo X^n, in O(M(n)). It is an
// error if n is negative or too large to index, or p's constant term has no inverse.
func (r *Ring) InverseSeries(p []uint64, n int) ([]uint64, error) {
	return r.core.inverseSeries(r.ring.Normal(p[:min(len(p), max(n, 1))]), n)
}

// QuoRem returns q and rem with a = q·b + rem and rem of lower degree than b, in
// O(M(len(a))). It is an error if b is zero or its leading coefficient has no
// inverse.
func (r *Ring) QuoRem(a, b []uint64) (q, rem []uint64, err error) {
	return r.core.quoRem(r.ring.Normal(a), r.ring.Normal(b))
}

// GCD returns the monic greatest common divisor of a and b, or zero if both are zero, in
// O(M(n) log n). Modulo a prime it never fails. For another m, it is an error if Euclid's algorithm
// meets a leading coefficient with no inverse.
func (r *Ring) GCD(a, b []uint64) ([]uint64, error) {
	return r.core.gcd(r.ring.Normal(a), r.ring.Normal(b))
}

// Roots returns the distinct roots of p in ascending order. It is an error if m is not prime, or p
// is zero. It uses no randomness, and takes O(M(n) log n log m) for typical roots.
func (r *Ring) Roots(p []uint64) ([]uint64, error) { return r.core.roots(r.ring.Normal(p)) }

// Eval returns p(x), by Horner's rule.
func (r *Ring) Eval(p []uint64, x uint64) uint64 { return r.ring.Eval(p, x) }

// EvalMany returns p at each of xs, which may repeat, in O(M(n) log n).
func (r *Ring) EvalMany(p, xs []uint64) []uint64 {
	return r.core.evalMany(r.ring.Normal(p), r.ring.Reduced(xs))
}

// Interpolate returns the polynomial p of degree below len(xs) with
// p(xs[i]) = ys[i], in O(M(n) log n). It is an error if the lengths differ, and a
// [*PointsError] if the difference of two points has no inverse.
func (r *Ring) Interpolate(xs, ys []uint64) ([]uint64, error) {
	return r.core.interpolate(r.ring.Reduced(xs), r.ring.Reduced(ys))
}

// EvalGeometric returns p at the n points 1, q, q², ..., for any q, in O(M(n)).
// It panics if n is negative or too large to index.
func (r *Ring) EvalGeometric(p []uint64, q uint64, n int) []uint64 {
	return r.core.evalGeometric(r.ring.Normal(p), []uint64{q % r.Modulus()}, n)
}

// InterpolateGeometric is [Ring.Interpolate] on the points 1, q, q², ..., one for
// each of ys, in O(M(n)).
func (r *Ring) InterpolateGeometric(q uint64, ys []uint64) ([]uint64, error) {
	return r.core.interpolateGeometric([]uint64{q % r.Modulus()}, r.ring.Reduced(ys))
}
