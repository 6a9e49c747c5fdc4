package div

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// reciprocal sets v, of p+1 >= 2 limbs, to the reciprocal of d with p limbs after the point. To be
// exact, let ρ = B^len(d)/d, which lies in (1, B]. Then 0 < ρ·B^p - v < 4.
//
// Only the top p+2 limbs of d are read. Let ρ' be to those as ρ is to d. It lies in [ρ, ρ + B^-p),
// so it is enough to find a value in (ρ'·B^p - 3, ρ'·B^p) and subtract 1.
func reciprocal(e *mul.Engine, v, d []big.Word) {
	p := len(v) - 1
	top := d[max(len(d)-p-2, 0):]
	if p < e.Tuning.Quotient.Newton {
		// An estimate of (B^(p+len(top)) - 1) / top falls short of ρ'·B^p by at most 2.
		block := scratch.Get(p + len(top))
		defer block.Release()
		ones := block.Words(p + len(top))
		for i := range ones {
			ones[i] = ^big.Word(0)
		}
		short(e, v, nil, ones, 0, top, nearly)
	} else {
		h := p/2 + 1
		reciprocal(e, v[p-h:], d)
		newtonStep(e, v, h, top)
	}
	limb.SubWord(v, v, 1)
}

// newtonStep doubles the precision of a reciprocal. The top h+1 limbs of v hold u·B^h, for an
// estimate u of ρ' = B^len(d)/d. It sets all of v from u + u·ε, where ε = 1 - u/ρ'.
//
// As 0 < ρ' - u < 5·B^-h, we have 0 < ε < 5·B^-h. The exact step falls short of
// ρ' by (ρ' - u)²/ρ', which is positive and under 25/B units of B^-p because
// 2h > p. Cutting ε to p+1 places loses under one unit, since u < B, and so
// does cutting the product. That makes less than 3.
func newtonStep(e *mul.Engine, v []big.Word, h int, d []big.Word) {
	p := len(v) - 1
	u := v[p-h:]
	places := len(d) + h
	dropped := max(places-(p+1), 0)
	epsilonLen := len(d) + 1
	productLen := len(u) + epsilonLen - dropped

	block := scratch.Get(epsilonLen + productLen)
	defer block.Release()
	epsilon, product := block.Words(epsilonLen), block.Words(productLen)
	e.SubProduct(epsilon, one, places, u, d)
	e.Mul(product, u, epsilon[dropped:])
	correction := product[h+places-dropped-p:]
	limb.Set(v[:p-h], correction[:p-h])
	limb.Add(u, u, correction[p-h:])
}

var one = []big.Word{1}
