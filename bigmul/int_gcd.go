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
	if a.limbs() == 0 || b.limbs() == 0 {
		return FromBig(z.Big().GCD(x.Big(), y.Big(), a.Big(), b.Big()))
	}
	return z.setGCD(threaded(e, a.limbs()+b.limbs()), x, y, a.Big(), b.Big())
}

// setGCD is GCD on the given engine. It sets z, x and y only once it has all the results, so that
// they may be operands, and a cancellation leaves them alone.
func (z *Int) setGCD(e *mul.Engine, x, y *Int, a, b *big.Int) *Int {
	first, second := FromBig(a), FromBig(b)
	g := z.roomApartFrom(first, second)
	if x == nil && y == nil {
		return z.take(gcd.Set(e, &g, a, b))
	}
	roomX, roomY := x.roomApartFrom(first, second), y.roomApartFrom(first, second)
	var u, v *big.Int
	if x != nil {
		u = &roomX
	}
	if y != nil {
		v = &roomY
	}
	gcd.SetExtended(e, &g, u, v, a, b)
	if y != nil {
		y.take(v)
	}
	if x != nil {
		x.take(u)
	}
	return z.take(&g)
}

func (z *Int) modInverse(e *mul.Engine, g, n *Int) *Int {
	if n.limbs() == 0 {
		return FromBig(z.Big().ModInverse(g.Big(), n.Big()))
	}
	inverse := z.roomApartFrom(g, n)
	if gcd.SetInverse(threaded(e, g.limbs()+n.limbs()), &inverse, g.Big(), n.Big()) == nil {
		return nil
	}
	return z.take(&inverse)
}
