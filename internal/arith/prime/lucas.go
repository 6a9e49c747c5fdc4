package prime

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/arith/root"
)

// lucasElements is how many elements passesLucas takes from its ring.
const lucasElements = 5

// passesLucas is Grantham's extra strong Lucas test, for an odd n > 3, with the least
// P >= 3 for which P² - 4 has the Jacobi symbol -1.
//
// Let V(k) = α^k + α^-k, where α + 1/α = P, and write n = odd·2^twos - 1. If n is prime, α lies in
// the field of n² elements, and α^(n+1) = 1. So, as in the strong test, either α^odd is ±1, or
// fewer than twos - 1 squarings take it to a square root of -1, at which V is 0.
func passesLucas(e *mul.Engine, ring *residue.Ring, n *big.Int) bool {
	p, found := firstNonResidue(e, n, 3, func(p int64) int64 { return p*p - 4 })
	if !found {
		return n.IsInt64() && n.Int64() == p+2 // A prime first divides P² - 4 there.
	}
	var odd big.Int
	twos := odd.Add(n, big.NewInt(1)).TrailingZeroBits()
	odd.Rsh(&odd, twos)
	v, next, minusP, minusTwo, two := ring.New(), ring.New(), ring.New(), ring.New(), ring.New()
	ring.SetSmall(minusP, -int(p))
	ring.SetSmall(minusTwo, -2)
	ring.SetSmall(two, 2)

	// v and next are V(k) and V(k+1), for ever more leading bits k of odd, by
	// V(2k) = V(k)² - 2 and V(2k+1) = V(k)·V(k+1) - P.
	copy(v, two)
	ring.SetSmall(next, int(p))
	for i := odd.BitLen() - 1; i >= 0; i-- {
		e.Team.Check()
		squared, crossed := v, next
		if odd.Bit(i) == 1 {
			squared, crossed = next, v
		}
		ring.MulAdd(crossed, v, next, minusP)
		ring.MulAdd(squared, squared, squared, minusTwo)
		countProducts(e, n, 2)
	}

	// α^odd is ±1 just when v and next are ±2 and ±P, that is, when next is v·P/2.
	if ring.Equal(v, minusTwo) {
		return ring.Equal(next, minusP)
	}
	if ring.Equal(v, two) {
		ring.SetSmall(v, int(p))
		return ring.Equal(next, v)
	}
	for range twos - 1 {
		e.Team.Check()
		if ring.IsZero(v) {
			return true
		}
		ring.MulAdd(v, v, v, minusTwo)
		countProducts(e, n, 1)
	}
	return false
}

// firstNonResidue returns the least i >= first for which value(i) has the Jacobi
// symbol -1 over n. It gives up if it meets the symbol 0 first, or if n is a square,
// over which no symbol is -1.
func firstNonResidue(e *mul.Engine, n *big.Int, first int64, value func(int64) int64) (i int64, found bool) {
	// A prime nearly always has a symbol of -1 before i reaches this. So n is tested for being a
	// square only then, and few primes pay for the square root.
	const suspicious = 32
	var x big.Int
	for i = first; ; i++ {
		if symbol := gcd.Jacobi(e, x.SetInt64(value(i)), n); symbol != 1 {
			return i, symbol < 0
		}
		if i == suspicious && isSquare(e, n) {
			return i, false
		}
	}
}

func isSquare(e *mul.Engine, n *big.Int) bool {
	r := root.Sqrt(e, new(big.Int).Abs(n)) // The copy keeps n itself from escaping.
	return e.MulInt(r, r, r).CmpAbs(n) == 0
}
