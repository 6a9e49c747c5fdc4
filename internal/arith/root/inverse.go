package root

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// InverseSqrt sets v, of p >= 1 limbs, so that 0 <= B^p/√a - v < 2, for a >= 2.
// It needs no division.
//
// Let u be below 1/√a by under 2·B^-h, where 2h > p. Newton's step is u + u·ε/2, with
// ε = 1 - a·u², which lies in [0, 4√a·B^-h). The step never overshoots. It falls short by at most
// 1.5·√a·(2·B^-h)², which is under one unit of B^-p, and rounding down loses under one more.
func InverseSqrt(e *mul.Engine, v []big.Word, a big.Word) {
	p := len(v)
	if p < 3 {
		z := new(big.Int).Lsh(big.NewInt(1), uint(2*p*limb.Bits))
		limb.Set(v, z.Sqrt(z.Quo(z, new(big.Int).SetUint64(uint64(a)))).Bits())
		return
	}
	h := p/2 + 1
	u := v[p-h:]
	InverseSqrt(e, u, a)

	block := scratch.Get(3*h + 2)
	defer block.Release()
	epsilon, product := block.Words(h+1), block.Words(2*h+1)
	product[h] = limb.MulWord(product[:h], u, a, 0)
	e.SubProduct(epsilon, []big.Word{1}, 2*h, u, product[:h+1])
	e.Mul(product, u, epsilon)
	step := product[3*h-p:]
	limb.ShiftRight(step, step, 1)
	limb.Set(v[:p-h], step[:p-h])
	limb.AddWord(u, u, step[p-h])
}
