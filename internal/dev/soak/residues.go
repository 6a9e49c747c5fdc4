package main

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/modexp"
	"github.com/bigmul/bigmul/internal/arith/prime"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/limb"
)

var residueOperations = []operation{
	{"gcd", 2, 8, checkGCD},
	{"inverse", 1, 8, checkInverse},
	{"exp", 2, 64, checkExp},
	{"brief", 1, 64, checkBriefPower},
	{"jacobi", 1, 256, checkJacobi},
	{"prime", 1, 64, checkPrime},
	{"modsqrt", 1, 64, checkModSqrt},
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

// orMinusOne stands in for an answer that does not exist.
func orMinusOne(x *big.Int) results {
	if x == nil {
		x = big.NewInt(-1)
	}
	return results{x}
}

func checkInverse(t *trial) (got, want results) {
	a, m := t.pair()
	m = t.keep(new(big.Int).Abs(m))
	return orMinusOne(gcd.Inverse(t.e, a, m)), orMinusOne(t.oracle.inverse(a, m))
}

func checkExp(t *trial) (got, want results) {
	n := t.size()
	m := t.modulus(n)
	if t.IntN(4) == 0 {
		m = t.keep(new(big.Int).Lsh(m, t.UintN(uint(n*limb.Bits))))
	}
	x := t.signed(t.sizeBeside(n))
	if t.IntN(8) == 0 {
		x = big.NewInt(2)
	}
	y := t.natural(1 + t.IntN(2+32/n))
	y = t.keep(new(big.Int).Rsh(y, t.UintN(limb.Bits+1)))
	return results{modexp.Exp(t.e, x, y, m)}, results{t.oracle.exp(x, y, m)}
}

// checkBriefPower takes a power such as x^3 or x^65537, by the route that Int.Exp would.
func checkBriefPower(t *trial) (got, want results) {
	n := t.clamp(2 + t.IntN(pick(t.Rand, 3, 8, 40)))
	x, m, z := t.signed(n-t.IntN(2)), t.modulus(n), new(big.Int)
	y := t.keep(big.NewInt(1<<(1+t.IntN(20)) + t.Int64N(4)))
	if modexp.IsBrief(t.e, x.Bits(), y.Bits(), m.Bits()) {
		modexp.SetBrief(t.e, z, x, y, m)
	} else {
		modexp.Set(t.e, z, x, y, m)
	}
	return results{z}, results{t.oracle.exp(x, y, m)}
}

func checkJacobi(t *trial) (got, want results) {
	x, y := t.pair()
	y = t.keep(new(big.Int).Rsh(y, y.TrailingZeroBits()))
	jacobi := big.Jacobi
	if gmp.Available {
		jacobi = gmp.Jacobi
	}
	return results{big.NewInt(int64(gcd.Jacobi(t.e, x, y)))}, results{big.NewInt(int64(jacobi(x, y)))}
}

// primeLimbs draws a length at which a search for a prime ends within a second. Under
// lowered thresholds, each of its many products may take a transform.
func (t *trial) primeLimbs() int {
	if t.thresholds != "real" {
		return t.clamp(1 + t.IntN(2))
	}
	return t.clamp(1 + t.IntN(pick(t.Rand, 2, 4, 10, 14)))
}

// checkPrime searches for a prime, and tests it and every odd number on the way.
func checkPrime(t *trial) (got, want results) {
	x := t.natural(t.primeLimbs())
	got = results{prime.Next(t.e, x)}
	isPrime := false
	for n := new(big.Int).Set(x); !isPrime; {
		n = new(big.Int).Add(n, big.NewInt(1))
		if isPrime = n.ProbablyPrime(0); isPrime {
			want = results{n, n}
		}
		if n.Bit(0) == 1 && prime.Probably(t.e, n, t.IntN(3)) || n.BitLen() == 2 && isPrime {
			got = append(got, n)
		}
	}
	return got, want
}

// checkModSqrt takes a prime that is 1 modulo a random power of two.
func checkModSqrt(t *trial) (got, want results) {
	n := t.primeLimbs()
	step := new(big.Int).Lsh(big.NewInt(1), 1+t.UintN(pick[uint](t.Rand, 3, 40, 160)))
	p := new(big.Int).Mul(t.natural(n), step)
	for p.SetBit(p, 0, 1); !prime.Probably(t.e, p, 0); {
		p.Add(p, step)
	}
	x := t.keep(new(big.Int).Mod(t.natural(n+5), t.keep(p)))
	return orMinusOne(prime.SetSqrt(t.e, new(big.Int), x, p)), orMinusOne(new(big.Int).ModSqrt(x, p))
}
