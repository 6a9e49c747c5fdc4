package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/modexp"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
)

// Exp sets z to x to the power y, modulo |m| unless m is nil or zero, and returns
// z. With no modulus, a negative y gives 1. With one, it gives a power of the
// inverse of x; if there is none, Exp leaves z alone and returns nil.
func (z *Int) Exp(x, y, m *Int) *Int { return z.exp(mul.Serial, x, y, m) }

func (z *Int) exp(e *mul.Engine, x, y, m *Int) *Int {
	if m == nil || m.limbs() == 0 {
		if isLargePower(e, x, y) {
			return z.take(largePow(e, x, y.Uint64()))
		}
	} else if modexp.Worthwhile(e.Tuning, x.Bits(), y.Bits(), m.Bits()) ||
		y.Sign() < 0 && gcd.Worthwhile(e.Tuning, x.limbs(), m.limbs()) {
		return z.largeExp(e, x, y, m)
	}
	return FromBig(z.Big().Exp(x.Big(), y.Big(), m.Big()))
}

func isLargePower(e *mul.Engine, x, y *Int) bool {
	n, least := y.Uint64(), uint64(e.Tuning.Modular.Pow)
	if n < least && n*uint64(x.limbs()) < least || n < 2 || !y.IsUint64() {
		return false
	}
	bits := powerBits(x.Big(), n)
	return bits >= float64(least*limb.Bits) && bits <= maxBits
}

// powerBits returns an upper bound on the length of x^n.
func powerBits(x *big.Int, n uint64) float64 {
	if bits := x.BitLen(); bits > 1 {
		return float64(bits) * float64(n)
	}
	return 1
}

func largePow(e *mul.Engine, x *Int, n uint64) *big.Int {
	s := newStage(e, x.limbs())
	defer s.Release()
	return sequence.Pow(threaded(e, int(powerBits(x.Big(), n)/limb.Bits)), s.copy(x), n, nil)
}

func (z *Int) largeExp(e *mul.Engine, x, y, m *Int) *Int {
	s := newStage(e, x.limbs()+y.limbs()+m.limbs())
	defer s.Release()
	modulus := s.copy(m)
	power := modularPower(s.engine, s.copy(x), s.copy(y), modulus)
	if power == nil {
		return nil
	}
	if x.Sign() < 0 && y.Sign() < 0 && y.Bit(0) == 1 && power.Sign() != 0 && negatesInversePowers() {
		power.Sub(modulus.Abs(modulus), power)
	}
	return z.take(power)
}

// negatesInversePowers reports whether math/big applies the sign of a negative
// base twice under a negative odd exponent, as it does in Go 1.26. Int must give
// math/big's answer at every size.
func negatesInversePowers() bool {
	minusOne := big.NewInt(-1)
	return new(big.Int).Exp(minusOne, minusOne, big.NewInt(3)).Int64() == 1
}

// modularPower returns x^y modulo |m|, or nil if that needs an inverse that does
// not exist. It needs m != 0.
func modularPower(e *mul.Engine, x, y, m *big.Int) *big.Int {
	if y.Sign() < 0 {
		if x = gcd.Inverse(e, x, m); x == nil {
			return nil
		}
	}
	return modexp.Exp(e, x, new(big.Int).SetBits(y.Bits()), new(big.Int).SetBits(m.Bits()))
}
