package main

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/modexp"
	"github.com/bigmul/bigmul/internal/limb"
)

var residueOperations = []operation{
	{"gcd", 2, 8, checkGCD},
	{"inverse", 1, 8, checkInverse},
	{"exp", 1, 64, checkExp},
}

// pair draws operands for Euclid's algorithm: unrelated, with a common factor,
// or Fibonacci neighbours, whose quotients are all 1.
func (t *trial) pair() (a, b *big.Int) {
	n := t.size()
	switch t.IntN(8) {
	case 0:
		index := t.fibonacciIndex(n)
		return t.keep(t.oracle.fibonacci(index + 1)), t.keep(t.oracle.fibonacci(index + 2))
	case 1, 2:
		common := t.natural(1 + t.IntN(n))
		return t.keep(t.oracle.mul(t.signed(n), common)), t.keep(t.oracle.mul(t.signed(t.sizeBeside(n)), common))
	}
	return t.signed(n), t.signed(t.sizeBeside(n))
}

func checkGCD(t *trial) (got, want results) {
	a, b := t.pair()
	g, x, y := gcd.Extended(t.e, a, b)
	wantG, wantX, wantY := t.oracle.extendedGCD(a, b)
	return results{gcd.GCD(t.e, a, b), g, x, y}, results{wantG, wantG, wantX, wantY}
}

func checkInverse(t *trial) (got, want results) {
	a, m := t.pair()
	m = t.keep(new(big.Int).Abs(m))
	orMinusOne := func(inverse *big.Int) results {
		if inverse == nil {
			inverse = big.NewInt(-1)
		}
		return results{inverse}
	}
	return orMinusOne(gcd.Inverse(t.e, a, m)), orMinusOne(t.oracle.inverse(a, m))
}

func checkExp(t *trial) (got, want results) {
	n := t.size()
	m := t.natural(n)
	if t.IntN(4) == 0 {
		m = t.keep(new(big.Int).Lsh(m, t.UintN(uint(n*limb.Bits))))
	}
	x := t.signed(t.sizeBeside(n))
	y := t.natural(1 + t.IntN(2+32/n))
	y = t.keep(new(big.Int).Rsh(y, t.UintN(limb.Bits+1)))
	return results{modexp.Exp(t.e, x, y, m)}, results{t.oracle.exp(x, y, m)}
}
