package operand

import (
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/limb"
)

// Special returns a·2^k ± c, of n > 2 limbs. Each of a and c is 1, all ones or any other limb but
// zero, and a·2^k often starts or ends where a limb does.
func Special(r *rand.Rand, n int) *big.Int {
	word := func() *big.Int {
		return Int([]big.Word{[]big.Word{1, 1, ^big.Word(0), max(big.Word(r.Uint())>>r.IntN(limb.Bits), 1)}[r.IntN(4)]})
	}
	for {
		a, c := word(), word()
		k := []int{n * limb.Bits, (n - 1) * limb.Bits, n*limb.Bits - a.BitLen(), n*limb.Bits - r.IntN(2*limb.Bits)}[r.IntN(4)]
		if r.IntN(2) == 0 {
			c.Neg(c)
		}
		if m := a.Add(a.Lsh(a, uint(k)), c); len(m.Bits()) == n {
			return m
		}
	}
}

// NearlySpecial returns a Special with one bit changed, in any of its limbs but the top one.
func NearlySpecial(r *rand.Rand, n int) *big.Int {
	m := Special(r, n)
	i := r.IntN((n - 1) * limb.Bits)
	return m.SetBit(m, i, m.Bit(i)^1)
}
