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

type trialGroup struct {
	product limb.Divisor
	primes  []smallPrime
}

// longestTrial keeps the table small. To double it would spare only one test in 17.
const longestTrial = 1 << 16

var trialGroups = sync.OnceValue(func() (groups []trialGroup) {
	for product, primes := range groupsUpTo(nil, longestTrial) {
		group := trialGroup{product, make([]smallPrime, len(primes))}
		for i, p := range primes {
			group.primes[i] = smallPrime{p, limb.Inverse(p), ^big.Word(0) / p}
		}
		groups = append(groups, group)
	}
	return groups
})

// trialLimit is about where a division costs what it saves. Dividing by p takes
// linear time, and once in p times spares a power, which takes cubic time.
func trialLimit(length int) big.Word {
	const least, squaredBitsPerPrime = 53, 128
	n := big.Word(min(length, 1<<12)) // From here on, the table ends first.
	return max(n*n/squaredBitsPerPrime, least)
}

// byTrialDivision decides whether an odd n > 1 is prime, if it is small or has a
// small factor.
func byTrialDivision(n []big.Word) (isPrime, decided bool) {
	var last big.Word
	limit, groups := trialLimit(len(n)*limb.Bits), trialGroups()
	for i := 0; i < len(groups) && last < limit; i++ {
		rest := n[0]
		if len(n) > 1 {
			rest = groups[i].product.Mod(n)
		}
		for _, q := range groups[i].primes {
			if last = q.p; rest*q.inverse <= q.mostTimes {
				return len(n) == 1 && n[0] == q.p, true
			}
		}
	}
	return true, len(n) == 1 && n[0] < last*last
}
