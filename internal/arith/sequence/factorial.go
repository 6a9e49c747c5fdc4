package sequence

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sieve"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

const (
	// A range of at least fewestToFactor terms may be multiplied by way of its prime factors. For
	// a shorter one, the sieve costs more than the squarings save.
	fewestToFactor = 1000
	// Sieving up to n pays for a product of at least n/sieveReach terms.
	sieveReach = 16
)

// Factorial returns n!.
func Factorial(e *mul.Engine, n uint64, p work.Progress) *big.Int {
	meter := p.Start(Phase)
	z := rangeProduct(e, 1, max(n, 1), meter)
	meter.Finish()
	return z
}

// Range returns a·(a+1)···b, for 1 <= a <= b.
func Range(e *mul.Engine, a, b uint64) *big.Int { return rangeProduct(e, a, b, nil) }

func rangeProduct(e *mul.Engine, a, b uint64, meter *work.Meter) *big.Int {
	count := b - a + 1
	if count >= fewestToFactor && count >= b/sieveReach {
		// The result is allocated first. Later it would land on the sieve's garbage, and Go
		// would clear all of it on one thread, a small page at a time.
		above, _ := math.Lgamma(float64(b) + 1)
		below, _ := math.Lgamma(float64(a))
		room := make([]big.Word, int((above-below)/math.Ln2/limb.Bits)+limb.Headroom)
		return fromExponents(e, room, b, func(p uint64) uint64 { return InFactorial(p, b) - InFactorial(p, a-1) }, meter)
	}
	var list factorList
	for i := range count {
		if i%checkEvery == 0 {
			e.Team.Check()
		}
		list.add(a + i)
	}
	return list.result(e, meter)
}

// Binomial returns n choose k, for k <= n.
func Binomial(e *mul.Engine, n, k uint64) *big.Int {
	if k = min(k, n-k); k >= n/sieveReach {
		return FromExponents(e, n, func(p uint64) uint64 {
			return InFactorial(p, n) - InFactorial(p, k) - InFactorial(p, n-k)
		}, nil)
	}

	// k is too small to repay a sieve up to n. So list the terms n-k+1, ..., n of the numerator,
	// and cancel k! from them, one odd prime p at a time. For each power q of p, k! has a factor p
	// for each of the k/q multiples of q up to k. Any k consecutive terms include at least as many
	// multiples of q, so a factor p is taken from each of the first k/q. No term loses more
	// factors than there are powers of p that divide it.
	first := n - k + 1
	terms := make([]uint64, k)
	for i := range terms {
		if i%checkEvery == 0 {
			e.Team.Check()
		}
		terms[i] = first + uint64(i)
	}
	for p := range sieve.OddPrimes(e.Team, k) {
		for q, count := p, k/p; count > 0; q, count = q*p, count/p {
			next := q - 1 - (first-1)%q
			for i := range count {
				if i%checkEvery == checkEvery-1 {
					e.Team.Check()
				}
				terms[next+i*q] /= p
			}
		}
	}
	var list factorList
	for i, term := range terms {
		if i%checkEvery == 0 {
			e.Team.Check()
		}
		list.add(term)
	}
	list.twos -= InFactorial(2, k)
	return list.result(e, nil)
}

// InFactorial returns the exponent of the prime p in n!, by Legendre's formula.
func InFactorial(p, n uint64) (exponent uint64) {
	for n >= p {
		n /= p
		exponent += n
	}
	return exponent
}
