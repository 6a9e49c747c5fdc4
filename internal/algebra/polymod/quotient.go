package polymod

import (
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// InverseSeries returns 1/p modulo X^n, or false if p(0) has no inverse.
func (r *Ring) InverseSeries(e *mul.Engine, p []uint64, n int) ([]uint64, bool) {
	if len(p) == 0 || !r.isUnit(p[0]) {
		return nil, false
	}
	z := fresh(n)
	if n > 0 {
		r.invertSeries(e, z, p)
	}
	return Trim(z), true
}

// invertSeries sets z, which must not be empty, to the first terms of 1/p, by Newton's iteration.
// If g is right to k terms, so that p·g = 1 + X^k·h, then g - X^k·g·h is right to 2k terms.
func (r *Ring) invertSeries(e *mul.Engine, z, p []uint64) {
	if len(z) < e.Tuning.Poly.Newton {
		z[0], _ = r.m.Inverse(p[0])
		scale := r.m.Neg(z[0])
		for i := 1; i < len(z); i++ {
			terms := min(i, len(p)-1)
			z[i] = r.m.Mul(scale, r.dot(p[1:1+terms], z[i-terms:]))
		}
		return
	}
	k := limb.CeilDiv(len(z), 2)
	r.invertSeries(e, z[:k], p)
	block := scratch.Get64(len(z) - k)
	defer block.Release()
	h := block.Uint64s(min(len(z)-k, len(p)-1))
	r.window(e, h, p, z[:k], k)
	for i, c := range h {
		h[i] = r.m.Neg(c)
	}
	r.window(e, z[k:], h, z[:k], 0)
}

// reciprocal sets z to the top len(z) coefficients of the quotient X^N/b, which are the same for
// every large N. They are the inverse series of b reversed, in reverse order.
func (r *Ring) reciprocal(e *mul.Engine, z, b []uint64) {
	b = b[max(len(b)-len(z), 0):]
	block := scratch.Get64(len(b))
	defer block.Release()
	reversed := block.Uint64s(len(b))
	copy(reversed, b)
	slices.Reverse(reversed)
	r.invertSeries(e, z, reversed)
	slices.Reverse(z)
}

// CanDivide reports whether b's last coefficient has an inverse.
func (r *Ring) CanDivide(b []uint64) bool { return len(b) > 0 && r.isUnit(b[len(b)-1]) }

// QuoRem returns the quotient and the remainder of a by b. It needs CanDivide(b).
func (r *Ring) QuoRem(e *mul.Engine, a, b []uint64) (q, rest []uint64) {
	degree := len(b) - 1
	if len(a) <= degree {
		return nil, Trim(slices.Clone(a))
	}
	q, rest = fresh(len(a)-degree), fresh(degree)
	if min(len(q), degree) < e.Tuning.Poly.Div {
		r.quotientByTerms(e, q, a[degree:], b)
	} else {
		r.quotientByBlocks(e, q, a[degree:], b)
	}
	r.window(e, rest, q, b, 0)
	r.subtract(rest, a, rest)
	return Trim(q), Trim(rest)
}

func (r *Ring) rem(e *mul.Engine, a, b []uint64) []uint64 {
	_, rest := r.QuoRem(e, a, b)
	return rest
}

// quotientByTerms finds q from the top len(q) coefficients of the dividend.
func (r *Ring) quotientByTerms(e *mul.Engine, q, top, b []uint64) {
	degree := len(b) - 1
	inverse, _ := r.m.Inverse(b[degree])
	for i := range slices.Backward(q) {
		if i%1024 == 0 {
			e.Team.Check()
		}
		known := lowest(q[i+1:], degree)
		q[i] = r.m.Mul(inverse, r.m.Sub(top[i], r.dot(known, b[degree-len(known):])))
	}
}

// quotientByBlocks is quotientByTerms for long operands. It finds a block of q's coefficients at a
// time, by a product with b's reciprocal. No block is longer than the divisor. There are at least
// two, because halving the length of the reciprocal saves more than the second block costs.
func (r *Ring) quotientByBlocks(e *mul.Engine, q, top, b []uint64) {
	degree := len(b) - 1
	step := limb.CeilDiv(len(q), max(limb.CeilDiv(len(q), degree), 2))
	block := scratch.Get64(2 * step)
	defer block.Release()
	inverse, space := block.Uint64s(step), block.Uint64s(step)
	r.reciprocal(e, inverse, b)
	for end := len(q); end > 0; end -= step {
		e.Team.Check()
		left := lowest(space, end)
		start := end - len(left)
		r.window(e, left, q[end:], b, degree-len(left))
		r.subtract(left, top[start:], left)
		r.window(e, q[start:end], left, inverse, step-1)
	}
}
