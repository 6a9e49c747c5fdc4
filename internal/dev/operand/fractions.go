package operand

import (
	"math/big"
	"math/rand/v2"

	"github.com/bigmul/bigmul/internal/limb"
)

// Mode returns one of the six rounding modes.
func Mode(r *rand.Rand) big.RoundingMode { return big.RoundingMode(r.IntN(int(big.ToPositiveInf) + 1)) }

// Float returns a Float that is neither zero nor infinite, with a Structured mantissa
// of up to n > 0 limbs and any sign and mode. Half of them fill their precision. Its
// exponent is near zero, or up to a few times the mantissa's length either way.
func Float(r *rand.Rand, n int) *big.Float {
	x := new(big.Float).SetMode(Mode(r)).SetInt(Signed(r, n))
	length := n * limb.Bits
	x.SetPrec(uint(length - r.IntN(limb.Bits))).SetPrec(x.Prec() + r.UintN(2)*r.UintN(uint(length)))
	x.MantExp(x)
	reach := []int{4, length, 3 * length}[r.IntN(3)]
	return x.SetMantExp(x, r.IntN(2*reach+1)-reach)
}

// Rat returns a fraction with Structured terms of up to n > 0 limbs, times some of
// the given factors and over others, so that two such fractions have much to cancel.
func Rat(r *rand.Rand, n int, factors ...*big.Int) *big.Rat {
	terms := [2]*big.Int{Signed(r, 1+r.IntN(n)), Signed(r, 1+r.IntN(n))}
	if r.IntN(8) == 0 {
		terms[r.IntN(2)].SetInt64(1)
	}
	for _, factor := range factors {
		if i := r.IntN(3); i < 2 {
			terms[i].Mul(terms[i], factor)
		}
	}
	return new(big.Rat).SetFrac(terms[0], terms[1])
}
