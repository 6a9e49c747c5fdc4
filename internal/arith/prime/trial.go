package prime

import (
	"iter"
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/sieve"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/work"
)

// groupsUpTo yields the odd primes up to limit in runs whose product fits a limb,
// each with that product. One pass over a number then serves a whole run. The slice
// is reused.
func groupsUpTo(team *work.Team, limit uint64) iter.Seq2[limb.Divisor, []big.Word] {
	return func(yield func(limb.Divisor, []big.Word) bool) {
		var primes []big.Word
		product := big.Word(1)
		for p := range sieve.OddPrimes(team, limit) {
			if over, _ := bits.Mul(uint(product), uint(p)); over != 0 {
				if !yield(limb.NewDivisor(product), primes) {
					return
				}
				primes, product = primes[:0], 1
			}
			primes, product = append(primes, big.Word(p)), product*big.Word(p)
		}
		yield(limb.NewDivisor(product), primes)
	}
}

// A smallPrime can be tested as a factor of a limb with one product. Multiplying by
// its inverse modulo the limb base maps its multiples, and only them, to the
// quotients from 0 to mostTimes.
type smallPrime struct{ p, inverse, mostTimes big.Word }

// A trialGroup is some consecutive primes whose product fits a limb.
type trialGroup struct {
	product limb.Divisor
	primes  []smallPrime
}

const (
	// shortestTrial is the last prime of the first group in a limb of 64 bits.
	shortestTrial = 53
	// longestTrial is the bound on the primes in the table, and keeps that small. Doubling it
	// would reject only one more in 17 of the numbers that go on to the full test.
	longestTrial = 1 << 16
)

func trialGroupsUpTo(limit uint64) (groups []trialGroup) {
	for product, primes := range groupsUpTo(nil, limit) {
		group := trialGroup{product, make([]smallPrime, len(primes))}
		for i, p := range primes {
			group.primes[i] = smallPrime{p, limb.Inverse(p), ^big.Word(0) / p}
		}
		groups = append(groups, group)
	}
	return groups
}

var (
	// firstGroup rejects most numbers, so that a program may never need the rest.
	firstGroup  = trialGroupsUpTo(shortestTrial)[0]
	laterGroups = sync.OnceValue(func() []trialGroup { return trialGroupsUpTo(longestTrial)[1:] })
)

// Below64 has bit p set for each prime p below 64.
var Below64 = func() uint64 {
	primes := uint64(1 << 2)
	for p := range sieve.OddPrimes(nil, 63) {
		primes |= 1 << p
	}
	return primes
}()

// factorOf returns the least prime of g that divides n, or 0.
func (g *trialGroup) factorOf(n []big.Word) big.Word {
	rest := n[0]
	if len(n) > 1 {
		rest = g.product.Mod(n)
	}
	for i := range g.primes {
		if q := &g.primes[i]; rest*q.inverse <= q.mostTimes {
			return q.p
		}
	}
	return 0
}

func (g *trialGroup) last() big.Word { return g.primes[len(g.primes)-1].p }

// trialLimit returns the prime up to which trial division pays, for a number of that many bits.
// Dividing by p takes linear time. It succeeds once in p times, and then spares a modular power,
// which takes cubic time. So the limit grows with the square of the length.
func trialLimit(length int) big.Word {
	const squaredBitsPerPrime = 128
	n := big.Word(min(length, 1<<12)) // From here on, the table ends first.
	return max(n*n/squaredBitsPerPrime, shortestTrial)
}

// ByTrialDivision decides whether an odd n > 1 is prime, if it is small or has a
// small factor.
func ByTrialDivision(n []big.Word) (isPrime, decided bool) {
	factor, pastRoot := smallFactor(n)
	if factor == 0 {
		return true, pastRoot
	}
	return len(n) == 1 && n[0] == factor, true
}

// smallFactor returns the least prime that divides an odd n > 1, which may be n itself. If that is
// too large to try, it returns 0, and reports whether it has come past the root of n.
func smallFactor(n []big.Word) (factor big.Word, pastRoot bool) {
	group := &firstGroup
	factor = group.factorOf(n)
	for i := 0; factor == 0; i++ {
		if last := group.last(); last >= trialLimit(len(n)*limb.Bits) || i == len(laterGroups()) {
			return 0, len(n) == 1 && n[0] < last*last
		}
		group = &laterGroups()[i]
		factor = group.factorOf(n)
	}
	return factor, false
}
