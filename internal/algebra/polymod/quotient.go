package polymod

import (
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// InverseSeries returns 1/p modulo X^n, or false if p(0) has no inverse.
func (r *Ring) InverseSeries(e *mul.Engine, p []uint64, n int) ([]uint64, bool) {
	inverse := r.fresh(1)
	if len(p) == 0 || !r.invert(e, inverse, r.At(p, 0)) {
		return nil, false
	}
	z := r.fresh(n)
	if n > 0 {
		r.invertSeries(e, z, p, inverse)
	}
	return r.Trim(z), true
}

// invertSeries sets z, which must not be empty, to the first terms of 1/p, by Newton's iteration.
// If g is right to k terms, so that p·g = 1 + X^k·h, then g - X^k·g·h is right to 2k terms. The
// inverse of p(0) is given.
func (r *Ring) invertSeries(e *mul.Engine, z, p, inverse []uint64) {
	n := r.Len(z)
	if n < r.limits(e).newton {
		r.inReverse(e, z, r.lowest(p, n), inverse, (*Ring).reciprocal)
		return
	}
	k := limb.CeilDiv(n, 2)
	g := r.lowest(z, k)
	r.invertSeries(e, g, p, inverse)
	block := r.borrow(n - k)
	defer block.Release()
	h := r.cut(block, min(n-k, r.Len(p)-1))
	r.window(e, h, p, g, k)
	r.negate(h, h)
	r.window(e, r.skip(z, k), h, g, 0)
}

// reciprocal sets z to the top coefficients of the quotient X^N/b, which are the same for every
// large N. They are the inverse series of b reversed, in reverse order. So a long reciprocal is
// found as a series, and a short series as a reciprocal. The inverse of b's last coefficient is given.
func (r *Ring) reciprocal(e *mul.Engine, z, b, inverse []uint64) {
	n := r.Len(z)
	if n >= r.limits(e).newton {
		r.inReverse(e, z, r.highest(b, n), inverse, (*Ring).invertSeries)
		return
	}
	clear(z)
	copy(r.highest(z, 1), r.one)
	r.divideByTerms(e, z, b, inverse)
}

// inReverse has invert set z from p, with the coefficients of both in reverse order.
func (r *Ring) inReverse(e *mul.Engine, z, p, inverse []uint64, invert func(r *Ring, e *mul.Engine, z, p, inverse []uint64)) {
	block := r.borrow(r.Len(p))
	defer block.Release()
	reversed := r.cut(block, r.Len(p))
	copy(reversed, p)
	r.reverse(reversed)
	invert(r, e, z, reversed, inverse)
	r.reverse(z)
}

// CanDivide reports whether b's last coefficient has an inverse.
func (r *Ring) CanDivide(e *mul.Engine, b []uint64) bool {
	return len(b) > 0 && r.isUnit(e, r.highest(b, 1))
}

// QuoRem returns the quotient and the remainder of a by b, or false unless CanDivide holds for b.
func (r *Ring) QuoRem(e *mul.Engine, a, b []uint64) (q, rest []uint64, ok bool) {
	inverse := r.fresh(1)
	switch {
	case len(b) == 0 || !r.invert(e, inverse, r.highest(b, 1)):
		return nil, nil, false
	case len(a) < len(b):
		return nil, r.Trim(slices.Clone(a)), true
	}
	q, rest = r.quotient(e, a, b, inverse), r.fresh(r.Len(b)-1)
	r.window(e, rest, q, b, 0)
	r.subtract(rest, a, rest)
	return r.Trim(q), r.Trim(rest), true
}

func (r *Ring) rem(e *mul.Engine, a, b []uint64) []uint64 {
	_, rest, _ := r.QuoRem(e, a, b)
	return rest
}

// quotient needs an a that is no shorter than b, and the inverse of b's last coefficient.
func (r *Ring) quotient(e *mul.Engine, a, b, inverse []uint64) []uint64 {
	degree := r.Len(b) - 1
	q := r.padded(r.skip(a, degree), r.Len(a)-degree)
	if min(r.Len(q), degree) < r.limits(e).div {
		r.divideByTerms(e, q, b, inverse)
	} else {
		r.divideByBlocks(e, q, b, inverse)
	}
	return q
}

// divideByBlocks is divideByTerms for long operands. It finds a block of q's coefficients at a
// time, by a product with b's reciprocal. No block is longer than the divisor. There are at least
// two, because halving the length of the reciprocal saves more than the second block costs.
func (r *Ring) divideByBlocks(e *mul.Engine, q, b, inverse []uint64) {
	n, degree := r.Len(q), r.Len(b)-1
	step := limb.CeilDiv(n, max(limb.CeilDiv(n, degree), 2))
	block := r.borrow(2 * step)
	defer block.Release()
	reciprocal, space := r.cut(block, step), r.cut(block, step)
	r.reciprocal(e, reciprocal, b, inverse)
	for end := n; end > 0; end -= step {
		e.Team.Check()
		count := min(step, end)
		part, left := r.span(q, end-count, end), r.lowest(space, count)
		r.window(e, left, r.skip(q, end), b, degree-count)
		r.subtract(left, part, left)
		r.window(e, part, left, reciprocal, step-1)
	}
}
