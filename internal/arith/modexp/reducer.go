package modexp

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// A reducer takes remainders by one modulus.
type reducer interface {
	// reduce sets z, which is as long as the modulus, to the remainder of x,
	// which is at least as long.
	reduce(z, x []big.Word)
}

// byDivision reduces modulo m. A short power may need no reciprocal, so it makes
// one only for its second remainder.
type byDivision struct {
	e       *mul.Engine
	m       []big.Word
	used    bool
	divisor *div.Divisor
}

func (r *byDivision) reduce(z, x []big.Word) {
	if !r.used {
		r.used = true
		_, rest := div.QuoRem(r.e, new(big.Int).SetBits(x), new(big.Int).SetBits(r.m))
		limb.Set(z, rest.Bits())
		return
	}
	if r.divisor == nil {
		r.divisor = div.NewDivisor(r.e, r.m, len(r.m)+1)
	}
	r.divisor.QuoRem(r.e, nil, z, x)
}

func (r *byDivision) release() {
	if r.divisor != nil {
		r.divisor.Release()
	}
}

// byTruncation reduces modulo 2 to its own power.
type byTruncation uint

func (k byTruncation) limbs() int { return int((k + limb.Bits - 1) / limb.Bits) }

func (k byTruncation) reduce(z, x []big.Word) {
	limb.Set(z, x[:len(z)])
	z[len(z)-1] &= ^big.Word(0) >> (-k % limb.Bits)
}
