package main

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/bench/compare"
	"github.com/bigmul/bigmul/internal/dev/gmp"
	"github.com/bigmul/bigmul/internal/dev/reference"
)

// An oracle is the arithmetic that the soak trusts.
type oracle struct {
	name       string
	buildFlags string
	maxLimbs   int // the size at which it still takes seconds

	mul         func(x, y *big.Int) *big.Int
	quoRem      func(x, y *big.Int) (q, r *big.Int)
	sqrt        func(x *big.Int) *big.Int
	text        func(x *big.Int, base int) string
	parse       func(s string, base int) (*big.Int, bool)
	extendedGCD func(a, b *big.Int) (g, x, y *big.Int)
	inverse     func(a, m *big.Int) *big.Int
	exp         func(x, y, m *big.Int) *big.Int
	factorial   func(n uint64) *big.Int
	binomial    func(n, k uint64) *big.Int
	fibonacci   func(n uint64) *big.Int
	pi          func(digits int) string
}

func bestOracle() oracle {
	if !gmp.Available {
		return mathBig
	}
	return oracle{
		"GMP " + gmp.Version(), " -tags gmp", 1 << 18,
		gmp.Mul, gmp.QuoRem, gmp.Sqrt, gmp.Text, gmp.Parse, gmp.ExtendedGCD, gmp.ModInverse, gmp.Exp,
		gmp.Factorial, gmp.Binomial, gmp.Fibonacci, gmp.Pi,
	}
}

var mathBig = oracle{
	name:     "math/big",
	maxLimbs: 1 << 15,
	mul:      func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) },
	quoRem:   func(x, y *big.Int) (q, r *big.Int) { return new(big.Int).QuoRem(x, y, new(big.Int)) },
	sqrt:     func(x *big.Int) *big.Int { return new(big.Int).Sqrt(x) },
	text:     (*big.Int).Text,
	parse:    func(s string, base int) (*big.Int, bool) { return new(big.Int).SetString(s, base) },
	extendedGCD: func(a, b *big.Int) (g, x, y *big.Int) {
		x, y = new(big.Int), new(big.Int)
		g = new(big.Int).GCD(x, y, a, b)
		// math/big can leave a minus sign on a zero x, which a sum drops.
		return g, x.Add(x, new(big.Int)), y
	},
	inverse:   func(a, m *big.Int) *big.Int { return new(big.Int).ModInverse(a, m) },
	exp:       func(x, y, m *big.Int) *big.Int { return new(big.Int).Exp(x, y, m) },
	factorial: func(n uint64) *big.Int { return new(big.Int).MulRange(1, int64(n)) },
	binomial: func(n, k uint64) *big.Int {
		// big.Int.Binomial takes quadratic time.
		falling := new(big.Int).MulRange(int64(n-k+1), int64(n))
		return falling.Quo(falling, new(big.Int).MulRange(1, int64(k)))
	},
	fibonacci: reference.Fibonacci,
	pi:        compare.MathBigPi,
}
