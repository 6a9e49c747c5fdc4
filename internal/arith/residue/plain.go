package residue

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/limb"
)

// mulPlain trims its factors, so that the first powers of a short number are cheap.
func (r *Ring) mulPlain(z, x, y Element) {
	if r.kernels.low != nil {
		r.kernels.low(&z[0], &x[0], &y[0], r.m[len(z)-1]-1)
		return
	}
	x, y = limb.Trim(x), limb.Trim(y)
	product := r.wide[:len(x)+len(y)]
	r.e.Mul(product, x, y)
	switch product = limb.Trim(product); {
	case len(product) < len(z):
		limb.Set(z, product)
	case r.form == byTruncation:
		r.truncate(z, product)
	case !r.divided || len(z) < r.e.Tuning.Quotient.Barrett:
		// A reciprocal pays only from the second division, and for a long modulus.
		r.divided = true
		div.Limbs(r.e, nil, z, product, r.m)
	default:
		if r.divisor == nil {
			r.divisor = div.NewDivisor(r.e, r.m, len(r.m)+1)
		}
		r.divisor.QuoRem(r.e, nil, z, product)
	}
}

// truncate sets z to x modulo m, which is a power of two.
func (r *Ring) truncate(z Element, x []big.Word) {
	limb.Set(z, x[:min(len(x), len(z))])
	z[len(z)-1] &= r.m[len(z)-1] - 1
}
