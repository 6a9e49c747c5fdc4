package prime

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
)

// SetSqrt sets z to a square root of x modulo the odd number |p|, for 0 <= x < |p|,
// and returns z. For a prime, that is the root that math/big gives. If it finds none,
// which for a prime means that there is none, it leaves z alone and returns nil.
func SetSqrt(e *mul.Engine, z, x, p *big.Int) *big.Int {
	if x.Sign() == 0 || x.BitLen() == 1 && p.Bits()[0]%8 != 5 { // Atkin's root of 1 may be -1.
		return z.Set(x)
	}
	var modulus, exponent, view big.Int
	if p = modulus.SetBits(p.Bits()); gcd.Jacobi(e, x, p) != 1 {
		return nil
	}
	var ring residue.Ring
	const elements = 3 + 2 // three here, and two for atkinRoot or tonelliRoot
	ring.Init(e, p.Bits(), elements)
	defer ring.Release()
	square, y, t := ring.New(), ring.New(), ring.New()
	ring.Set(square, x.Bits())
	switch p.Bits()[0] % 8 {
	case 3, 7:
		// By Euler's criterion x^((p+1)/2) = x, and that exponent is even.
		ring.Pow(y, square, exponent.Add(exponent.Rsh(p, 2), big.NewInt(1)).Bits())
	case 5:
		atkinRoot(&ring, y, square, exponent.Rsh(p, 3).Bits())
	default:
		if !tonelliRoot(e, &ring, y, square, p) {
			return nil
		}
	}
	// Each method takes it on trust that p is prime.
	ring.Mul(t, y, y)
	if !ring.Equal(t, square) {
		return nil
	}
	return z.Set(view.SetBits(ring.Value(y)))
}

// atkinRoot sets y to a square root of x, which must be normal, modulo the prime 8k + 5. Let
// a = (2x)^k and i = 2x·a². Since 2 is not a square modulo such a prime, i² = -1. Then
// (i - 1)² = -2i, and so the square of x·a·(i - 1) is x.
func atkinRoot(ring *residue.Ring, y, x residue.Element, k []big.Word) {
	t, constant := ring.New(), ring.New()
	ring.SetSmall(constant, 2)
	ring.Mul(t, x, constant)
	ring.Pow(y, t, k)
	ring.Mul(t, t, y)
	ring.SetSmall(constant, -1)
	ring.MulAdd(t, t, y, constant)
	ring.Mul(y, y, t)
	ring.Mul(y, y, x)
}

// tonelliRoot sets y to a root of x modulo the prime p = odd·2^twos + 1, and reports
// false if it finds that p is no prime.
//
// The square of x^((odd+1)/2) is x·b, where b = x^odd lies in the subgroup of order
// 2^twos. The power g = n^odd of a non-residue n generates that subgroup. So with the
// least k for which b·g^k = 1, the root is x^((odd+1)/2)·g^(k/2).
func tonelliRoot(e *mul.Engine, ring *residue.Ring, y, x residue.Element, p *big.Int) bool {
	var exponent big.Int
	twos := exponent.SetBit(p, 0, 0).TrailingZeroBits()
	b, g := ring.New(), ring.New()
	ring.Pow(b, x, exponent.Rsh(p, twos+1).Bits())
	ring.Mul(y, b, x)
	ring.Mul(b, b, y)
	ring.SetSmall(g, 1)
	if ring.Equal(b, g) {
		return true
	}
	n, found := firstNonResidue(e, p, 2, func(n int64) int64 { return n })
	if !found {
		return false
	}
	ring.SetSmall(g, int(n))
	ring.Pow(g, g, exponent.Rsh(p, twos).Bits())
	group := newTwoGroup(ring, int(twos))
	defer group.release()
	group.setGenerator(ring, g)
	return group.mulByInverseRoot(ring, y, b)
}
