package poly

import (
	"errors"
	"fmt"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// A Ring is the polynomials modulo one number m. Get one from [NewRing].
//
// Products are fastest when m is small, or a prime between 2^22 and 2^50 with a
// large power of two in m - 1, such as 998244353.
type Ring struct {
	ring   *polymod.Ring
	config Config
}

// NewRing returns the polynomials modulo m, for any m >= 2.
func NewRing(m uint64) (*Ring, error) { return Config{}.NewRing(m) }

// NewRing is the function [NewRing] under c, which then holds for the Ring and
// for each [Tree] and [Moduli] that it makes.
func (c Config) NewRing(m uint64) (*Ring, error) {
	if m < 2 {
		return nil, fmt.Errorf("poly: the modulus is %d, but must be at least 2", m)
	}
	return &Ring{polymod.NewRing(mul.Serial.Backend, m), c}, nil
}

// Modulus returns m.
func (r *Ring) Modulus() uint64 { return r.ring.Modulus() }

// normal returns p reduced and trimmed. It copies p only if some coefficient needs reducing.
func (r *Ring) normal(p []uint64) []uint64 { return polymod.Trim(r.ring.Reduced(p)) }

// Add returns a + b.
func (r *Ring) Add(a, b []uint64) []uint64 { return r.ring.Add(r.normal(a), r.normal(b)) }

// Sub returns a - b.
func (r *Ring) Sub(a, b []uint64) []uint64 { return r.ring.Sub(r.normal(a), r.normal(b)) }

// Derivative returns the formal derivative of p.
func (r *Ring) Derivative(p []uint64) []uint64 { return r.ring.Derivative(r.normal(p)) }

// Mul returns a·b.
func (r *Ring) Mul(a, b []uint64) []uint64 {
	return r.ring.Mul(r.config.engineFor(len(a)+len(b)), r.normal(a), r.normal(b))
}

// InverseSeries returns the power series 1/p modulo X^n, in O(M(n)). It is an
// error if n is negative or too large to index, or p's constant term has no inverse.
func (r *Ring) InverseSeries(p []uint64, n int) ([]uint64, error) {
	if err := checkCount(n, "terms"); err != nil {
		return nil, err
	}
	p = r.normal(p[:min(len(p), max(n, 1))])
	inverse, ok := r.ring.InverseSeries(r.config.engineFor(n), p, n)
	if !ok {
		return nil, fmt.Errorf("poly: the constant term %d has no inverse modulo %d", r.Eval(p, 0), r.Modulus())
	}
	return inverse, nil
}

// QuoRem returns q and rem with a = q·b + rem and rem of lower degree than b, in
// O(M(len(a))). It is an error if b is zero or its leading coefficient has no
// inverse.
func (r *Ring) QuoRem(a, b []uint64) (q, rem []uint64, err error) {
	b = r.normal(b)
	if err := r.checkDivisor(b); err != nil {
		return nil, nil, fmt.Errorf("poly: %w", err)
	}
	q, rem = r.ring.QuoRem(r.config.engineFor(len(a)), r.normal(a), b)
	return q, rem, nil
}

func (r *Ring) checkDivisor(b []uint64) error {
	switch {
	case len(b) == 0:
		return errors.New("division by the zero polynomial")
	case !r.ring.CanDivide(b):
		return fmt.Errorf("the leading coefficient %d has no inverse modulo %d", b[len(b)-1], r.Modulus())
	}
	return nil
}

// Eval returns p(x), by Horner's rule.
func (r *Ring) Eval(p []uint64, x uint64) uint64 { return r.ring.Eval(p, x) }

// EvalMany returns p at each of xs, which may repeat, in O(M(n) log n).
func (r *Ring) EvalMany(p, xs []uint64) []uint64 {
	return r.ring.EvalMany(r.config.engineFor(len(p)+len(xs)), r.normal(p), r.ring.Reduced(xs))
}

// Interpolate returns the polynomial p of degree below len(xs) with
// p(xs[i]) = ys[i], in O(M(n) log n). It is an error if the lengths differ, and a
// [*PointsError] if the difference of two points has no inverse.
func (r *Ring) Interpolate(xs, ys []uint64) ([]uint64, error) {
	if err := checkLengths(len(xs), "points", len(ys), "values"); err != nil {
		return nil, err
	}
	xs = r.ring.Reduced(xs)
	p, conflict := r.ring.Interpolate(r.config.engineFor(len(xs)), xs, r.ring.Reduced(ys))
	return p, r.pointsError(conflict, func(i int) uint64 { return xs[i] })
}

// EvalGeometric returns p at the n points 1, q, q², ..., for any q, in O(M(n)).
// It panics if n is negative or too large to index.
func (r *Ring) EvalGeometric(p []uint64, q uint64, n int) []uint64 {
	if err := checkCount(n, "points"); err != nil {
		panic(err)
	}
	return r.ring.EvalGeometric(r.config.engineFor(len(p)+n), r.normal(p), q%r.Modulus(), n)
}

// InterpolateGeometric is [Ring.Interpolate] on the points 1, q, q², ..., one for
// each of ys, in O(M(n)).
func (r *Ring) InterpolateGeometric(q uint64, ys []uint64) ([]uint64, error) {
	q %= r.Modulus()
	p, conflict := r.ring.InterpolateGeometric(r.config.engineFor(len(ys)), q, r.ring.Reduced(ys))
	return p, r.pointsError(conflict, func(i int) uint64 { return r.ring.Power(q, i) })
}
