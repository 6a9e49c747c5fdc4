package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// GCD sets z to the greatest common divisor of a and b, which is never negative,
// and returns z. It sets those of x and y that are not nil to the cofactors of
// Euclid's algorithm, with z = a*x + b*y.
func (z *Int) GCD(x, y, a, b *Int) *Int { return z.gcd(mul.Serial, x, y, a, b) }

// ModInverse sets z to the inverse of g modulo n and returns z. If there is none,
// it leaves z alone and returns nil.
func (z *Int) ModInverse(g, n *Int) *Int { return z.modInverse(mul.Serial, g, n) }

func (z *Int) gcd(e *mul.Engine, x, y, a, b *Int) *Int {
	if gcd.Worthwhile(e.Tuning, a.limbs(), b.limbs()) {
		return z.largeGCD(e, x, y, a, b)
	}
	z.Big().GCD(x.Big(), y.Big(), a.Big(), b.Big())
	gcd.ClearSignOfZero(x.Big())
	return z
}

func (z *Int) largeGCD(e *mul.Engine, x, y, a, b *Int) *Int {
	s := newStage(e, a.limbs()+b.limbs())
	defer s.Release()
	return z.setGCD(s.engine, x, y, s.copy(a), s.copy(b))
}

// setGCD writes nothing until it has all the results.
func (z *Int) setGCD(e *mul.Engine, x, y *Int, a, b *big.Int) *Int {
	if x == nil && y == nil {
		return z.take(gcd.GCD(e, a, b))
	}
	g, u, v := gcd.Extended(e, a, b)
	if y != nil {
		y.take(v)
	}
	if x != nil {
		x.take(u)
	}
	return z.take(g)
}

func (z *Int) modInverse(e *mul.Engine, g, n *Int) *Int {
	if !gcd.Worthwhile(e.Tuning, g.limbs(), n.limbs()) {
		return FromBig(z.Big().ModInverse(g.Big(), n.Big()))
	}
	if inverse := largeInverse(e, g, n); inverse != nil {
		return z.take(inverse)
	}
	return nil
}

func largeInverse(e *mul.Engine, g, n *Int) *big.Int {
	s := newStage(e, g.limbs()+n.limbs())
	defer s.Release()
	return gcd.Inverse(s.engine, s.copy(g), s.copy(n))
}
