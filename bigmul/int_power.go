package bigmul

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/modexp"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
)

// Exp sets z to x to the power y, modulo |m| unless m is nil or zero, and returns
// z. With no modulus, a negative y gives 1, and a power too large for any memory
// panics. With one, a negative y gives a power of the inverse of x; if there is
// none, Exp leaves z alone and returns nil.
func (z *Int) Exp(x, y, m *Int) *Int { return z.exp(mul.Serial, x, y, m) }

func (z *Int) exp(e *mul.Engine, x, y, m *Int) *Int {
	if m == nil || m.limbs() == 0 {
		return z.plainExp(e, x, y)
	}
	base, exponent, modulus := (*big.Int)(x).Bits(), (*big.Int)(y).Bits(), (*big.Int)(m).Bits()
	switch {
	case limb.IsOne(modulus):
		return z.SetInt64(0)
	case y.Sign() < 0:
		return z.modularExp(e, x, y, m)
	case limb.IsOne(base): // There is nothing to multiply.
	case modexp.MayBeBrief(base, exponent, modulus) && modexp.IsBrief(e, base, exponent, modulus):
		modexp.SetBrief(e, z.Big(), x.Big(), y.Big(), m.Big())
		return z
	case modexp.Worthwhile(e.Tuning, base, exponent, modulus):
		return z.modularExp(e, x, y, m)
	}
	return FromBig(z.Big().Exp(x.Big(), y.Big(), m.Big()))
}

// On a back end without schoolbook kernels, short products are math/big's anyway. A power of fewer
// than setUpLimbs then gains nothing to repay our setting up, and is left to math/big.
const setUpLimbs = 64

func (z *Int) plainExp(e *mul.Engine, x, y *Int) *Int {
	base, exponent := x.Bits(), y.Bits()
	if y.Sign() <= 0 || len(base) == 0 || limb.IsOne(base) || limb.IsOne(exponent) {
		return FromBig(z.Big().Exp(x.Big(), y.Big(), nil)) // There is nothing to multiply.
	}
	power := z.roomApartFrom(x, y)
	if len(exponent) == 1 && exponent[0] == 2 {
		FromBig(&power).mul(e, x, x)
		return z.take(&power)
	}
	over, length := bits.Mul64(limb.BitLen64(base), y.Uint64())
	switch {
	case !y.IsUint64() || over != 0 || length > maxBits:
		must(checkSize("result of Exp", leastPowerBits(x, y)))
	case len(base) > 1 && length < setUpLimbs*limb.Bits && !e.Backend.HasRowKernels():
		return FromBig(z.Big().Exp(x.Big(), y.Big(), nil))
	}
	return z.take(sequence.SetPow(threaded(e, int(length/limb.Bits)), &power, x.Big(), y.Uint64(), nil))
}

func (z *Int) modularExp(e *mul.Engine, x, y, m *Int) *Int {
	power := z.roomApartFrom(x, y, m)
	if m.limbs() > 1 && modexp.NeedsNoReduction(x.Big(), y.Big(), m.Big()) {
		if p := FromBig(&power).plainExp(e, x, y); p.Sign() < 0 && m.Sign() < 0 {
			p.Sub(p, m)
		} else if p.Sign() < 0 {
			p.Add(p, m)
		}
	} else if setModularPower(threaded(e, min(x.limbs(), m.limbs())+m.limbs()), &power, x.Big(), y.Big(), m.Big()) == nil {
		return nil
	}
	return z.take(&power)
}

// modularPower is setModularPower for a new result.
func modularPower(e *mul.Engine, x, y, m *big.Int) *big.Int {
	return setModularPower(e, new(big.Int), x, y, m)
}

// setModularPower sets z, which is no operand, to x^y modulo |m| and returns z, or
// returns nil if that needs an inverse that does not exist. It needs m != 0.
func setModularPower(e *mul.Engine, z, x, y, m *big.Int) *big.Int {
	if y.Sign() < 0 {
		if x = gcd.SetInverse(e, z, x, m); x == nil || y.BitLen() == 1 {
			return x
		}
		if limbs := y.Bits(); len(limbs) == 1 && !modexp.Worthwhile(e.Tuning, x.Bits(), limbs, m.Bits()) {
			return z.Exp(x, new(big.Int).SetUint64(uint64(limbs[0])), m)
		}
	}
	return modexp.Set(e, z, x, y, m)
}
