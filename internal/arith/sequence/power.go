package sequence

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// Pow returns x^n, which is 1 whenever n is 0.
func Pow(e *mul.Engine, x *big.Int, n uint64, p work.Progress) *big.Int {
	meter := p.Start(Phase)
	var z *big.Int
	switch {
	case n == 0:
		z = big.NewInt(1)
	case x.Sign() == 0:
		z = new(big.Int)
	default:
		z = absPow(e, x, n, meter)
		if x.Sign() < 0 && n%2 == 1 {
			z.Neg(z)
		}
	}
	meter.Finish()
	return z
}

func absPow(e *mul.Engine, x *big.Int, n uint64, meter *work.Meter) *big.Int {
	twos := x.TrailingZeroBits()
	over, shift := bits.Mul64(uint64(twos), n)
	if over != 0 || shift/limb.Bits > math.MaxInt/8 {
		panic("bigmul: power too large to hold in memory")
	}
	var odd, z scratch.Nat
	defer odd.Release()
	defer z.Release()
	limbs := x.Bits()[twos/limb.Bits:]
	limb.ShiftRight(odd.Reserve(len(limbs)), limbs, twos%limb.Bits)
	odd.Trim()

	power := odd.Limbs
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		e.Team.Check()
		e.MulNat(&z, power, power)
		if n>>i&1 == 1 {
			e.MulNat(&z, z.Limbs, odd.Limbs)
		}
		power = z.Limbs
		meter.Add(doublingShare(i))
	}
	return scratch.ShiftedInt(e.Team, power, shift)
}

// doublingShare is the part of the work in a step that has the given number of
// steps after it, when each doubles the length.
func doublingShare(after int) float64 { return math.Ldexp(1, -after-1) }
