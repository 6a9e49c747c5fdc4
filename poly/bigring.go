package poly

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
)

// A BigRing is the polynomials modulo one number m of any size. Get one from [NewBigRing].
//
// It has the methods of a [Ring], with the same costs and errors. Its operands may have any size
// and sign, and stand for their residues. None may be nil. Nothing here runs in constant time.
type BigRing struct{ core core }

// NewBigRing returns the polynomials modulo m, for any m >= 2. It keeps a copy of m.
func NewBigRing(m *big.Int) (*BigRing, error) { return Config{}.NewBigRing(m) }

// NewBigRing is the function [NewBigRing] under c, which then holds for the BigRing and for each
// [BigTree] and [BigModuli] that it makes.
func (c Config) NewBigRing(m *big.Int) (*BigRing, error) {
	if m == nil || m.Cmp(big.NewInt(2)) < 0 {
		return nil, fmt.Errorf("poly: the modulus is %s, but must be at least 2", radix.Brief(m))
	}
	return &BigRing{core{polymod.NewBigRing(c.engine(), m), c}}, nil
}

// Modulus returns a copy of m.
func (r *BigRing) Modulus() *big.Int { return new(big.Int).Set(r.core.ring.BigModulus()) }

// reduced returns the list of the residues of xs.
func (r *BigRing) reduced(xs ...*big.Int) []uint64 { return r.core.ring.FromInts(mul.Serial, xs...) }

// normal returns p reduced and trimmed.
func (r *BigRing) normal(p []*big.Int) []uint64 { return r.core.ring.Trim(r.reduced(p...)) }

// ints converts a result. It keeps nil, which is the zero polynomial.
func (r *BigRing) ints(list []uint64) []*big.Int {
	if list == nil {
		return nil
	}
	return r.core.ring.Ints(list)
}

// intsOrError is ints for an operation that can fail.
func (r *BigRing) intsOrError(list []uint64, err error) ([]*big.Int, error) { return r.ints(list), err }

// Add returns a + b.
func (r *BigRing) Add(a, b []*big.Int) []*big.Int {
	return r.ints(r.core.ring.Add(r.normal(a), r.normal(b)))
}

// Sub returns a - b.
func (r *BigRing) Sub(a, b []*big.Int) []*big.Int {
	return r.ints(r.core.ring.Sub(r.normal(a), r.normal(b)))
}

// Derivative returns the formal derivative of p.
func (r *BigRing) Derivative(p []*big.Int) []*big.Int {
	return r.ints(r.core.ring.Derivative(mul.Serial, r.normal(p)))
}

// Mul returns a·b. It squares when they are the same slice.
func (r *BigRing) Mul(a, b []*big.Int) []*big.Int {
	x := r.normal(a)
	if slices.Equal(a, b) {
		return r.ints(r.core.mul(x, x))
	}
	return r.ints(r.core.mul(x, r.normal(b)))
}

// InverseSeries returns the power series 1/p modulo X^n, as [Ring.InverseSeries] does.
func (r *BigRing) InverseSeries(p []*big.Int, n int) ([]*big.Int, error) {
	return r.intsOrError(r.core.inverseSeries(r.normal(p[:min(len(p), max(n, 1))]), n))
}

// QuoRem returns the quotient and the remainder of a by b, as [Ring.QuoRem] does.
func (r *BigRing) QuoRem(a, b []*big.Int) (q, rem []*big.Int, err error) {
	quotient, rest, err := r.core.quoRem(r.normal(a), r.normal(b))
	return r.ints(quotient), r.ints(rest), err
}

// GCD returns the monic greatest common divisor of a and b, as [Ring.GCD] does.
func (r *BigRing) GCD(a, b []*big.Int) ([]*big.Int, error) {
	return r.intsOrError(r.core.gcd(r.normal(a), r.normal(b)))
}

// Roots returns the distinct roots of p in ascending order, as [Ring.Roots] does. Above 2^64, m
// counts as prime if it passes the Baillie-PSW test, which the first call makes.
func (r *BigRing) Roots(p []*big.Int) ([]*big.Int, error) {
	return r.intsOrError(r.core.roots(r.normal(p)))
}

// Eval returns p(x), by Horner's rule.
func (r *BigRing) Eval(p []*big.Int, x *big.Int) *big.Int {
	return r.core.ring.Int(r.core.evalMany(r.normal(p), r.reduced(x)))
}

// EvalMany returns p at each of xs, as [Ring.EvalMany] does.
func (r *BigRing) EvalMany(p, xs []*big.Int) []*big.Int {
	return r.ints(r.core.evalMany(r.normal(p), r.reduced(xs...)))
}

// Interpolate returns the polynomial p of degree below len(xs) with p(xs[i]) = ys[i], as
// [Ring.Interpolate] does.
func (r *BigRing) Interpolate(xs, ys []*big.Int) ([]*big.Int, error) {
	return r.intsOrError(r.core.interpolate(r.reduced(xs...), r.reduced(ys...)))
}

// EvalGeometric returns p at the n points 1, q, q², ..., as [Ring.EvalGeometric] does.
func (r *BigRing) EvalGeometric(p []*big.Int, q *big.Int, n int) []*big.Int {
	return r.ints(r.core.evalGeometric(r.normal(p), r.reduced(q), n))
}

// InterpolateGeometric is [BigRing.Interpolate] on the points 1, q, q², ..., one for each of ys, in
// O(M(n)).
func (r *BigRing) InterpolateGeometric(q *big.Int, ys []*big.Int) ([]*big.Int, error) {
	return r.intsOrError(r.core.interpolateGeometric(r.reduced(q), r.reduced(ys...)))
}
