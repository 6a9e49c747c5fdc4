package polymod

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A reducer is one thread's working memory for products and remainders modulo a wide number.
type reducer struct {
	*wide
	e     *mul.Engine
	block *scratch.Block

	sum               []big.Word // the number to reduce next, in `longest` limbs
	spare             []big.Word // a coefficient for the caller's own use
	estimate, product []big.Word
	reductions        int
}

// newReducer returns a reducer that must be released.
func (w *wide) newReducer(e *mul.Engine) reducer {
	block := scratch.Get(2*w.longest + w.size + 2*len(w.reciprocal))
	return reducer{
		wide: w, e: e, block: block,
		sum: block.Words(w.longest), spare: block.Words(w.size),
		estimate: block.Words(2 * len(w.reciprocal)), product: block.Words(w.longest),
	}
}

func (r *reducer) release() { r.block.Release() }

// mul sets z = x·y modulo m. z may be x or y.
func (r *reducer) mul(z, x, y []big.Word) {
	r.setSum(x, y)
	r.reduceSum(z)
}

// setSum sets the sum to x·y.
func (r *reducer) setSum(x, y []big.Word) {
	n := len(x) + len(y)
	r.multiply(r.sum[:n], x, y)
	limb.Clear(r.sum[n:])
}

// addToSum adds the product of two coefficients to the sum.
func (r *reducer) addToSum(x, y []big.Word) {
	product := r.product[:2*r.size]
	r.multiply(product, x, y)
	limb.Add(r.sum, r.sum, product)
}

// multiply is Engine.Mul, with a shorter way to the kernel for the usual lengths.
func (r *reducer) multiply(z, x, y []big.Word) {
	if n := len(x); n == len(y) && 1 < n && n <= schoolbook.FixedLimbs && r.e.Backend.HasSchoolbookKernels() {
		schoolbook.MulFixed(z, x, y)
	} else {
		r.e.Mul(z, x, y)
	}
}

// reduceSum sets z to the sum modulo m, by Barrett's method, and spoils the sum.
//
// Let the sum x have n limbs, the modulus k, and t = n - k + 1. The top t limbs of x are at most 1
// below x/B^(k-1), and those of the reciprocal at most 1 below B^n/m. So their product over B^t is
// below x/m by at most x/B^n + B^(k-1)/m < 2. Rounded down to q, it leaves 0 <= x - q·m < 3m. That
// fits k + 1 limbs, so only those of x and of q·m are needed.
func (r *reducer) reduceSum(z []big.Word) {
	const betweenChecks = 256
	if r.reductions++; r.reductions%betweenChecks == 0 {
		r.e.Team.Check()
	}
	m := r.modulus.Bits()
	k, n := len(m), len(limb.Trim(r.sum))
	rest := r.sum[:k+1]
	if t := n - k + 1; t > 0 {
		r.multiply(r.estimate[:2*t], r.sum[k-1:n], r.reciprocal[len(r.reciprocal)-t:])
		q := r.estimate[t : 2*t]
		low := q[:min(t, k)]
		r.multiply(r.product[:k+len(low)], m, low)
		if t > k {
			r.product[k] += q[k] * m[0]
		}
		limb.Sub(rest, rest, r.product[:k+1])
		for rest[k] != 0 || rest[k-1] >= m[k-1] && limb.Cmp(rest, m) >= 0 {
			limb.Sub(rest, rest, m)
		}
	}
	copy(z, rest)
}
