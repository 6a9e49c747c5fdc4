package sequence

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sieve"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

const (
	// A range is multiplied out term by term unless it has this many terms.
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
		return FromExponents(e, b, func(p uint64) uint64 { return inFactorial(p, b) - inFactorial(p, a-1) }, meter)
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
			return inFactorial(p, n) - inFactorial(p, k) - inFactorial(p, n-k)
		}, nil)
	}

	// Cancel k! from the k terms above it. For each power q of a prime, k! holds
	// that prime once for each of k/q multiples of q, and any k consecutive terms
	// include at least as many. A term loses one factor for each power that divides it.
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
	list.twos -= inFactorial(2, k)
	return list.result(e, nil)
}

// FromExponents returns the product of p^exponent(p) over the primes up to
// limit. With L(i) the product of the odd primes whose exponent has bit i set,
// that is L(0)·(L(1)·(L(2)···)²)² times a power of two, so most of the work is
// a few squarings. It reports to meter, which may be nil.
func FromExponents(e *mul.Engine, limit uint64, exponent func(p uint64) uint64, meter *work.Meter) *big.Int {
	var layers []factorList
	for p := range sieve.OddPrimes(e.Team, limit) {
		for rest := exponent(p); rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros64(rest)
			for i >= len(layers) {
				layers = append(layers, factorList{})
			}
			layers[i].add(p)
		}
	}

	var z, layer scratch.Nat
	defer z.Release()
	defer layer.Release()
	z.Reserve(1)[0] = 1
	for i := len(layers) - 1; i >= 0; i-- {
		share := doublingShare(i) / 3
		factor := layers[i].withoutTwos(e, &layer, meter, share)
		e.MulNat(&z, z.Limbs, z.Limbs)
		meter.Add(share)
		e.MulNat(&z, z.Limbs, factor)
		meter.Add(share)
	}
	return scratch.ShiftedInt(e.Team, z.Limbs, exponent(2))
}

// inFactorial returns the exponent of the prime p in n!, by Legendre's formula.
func inFactorial(p, n uint64) (exponent uint64) {
	for n >= p {
		n /= p
		exponent += n
	}
	return exponent
}
