// Package sieve lists small primes.
package sieve

import (
	"iter"
	"math"
	"math/bits"

	"github.com/bigmul/bigmul/internal/work"
)

// segmentOdds is the count of odd numbers sieved at a time: one bit each, to
// stay in the first-level cache.
const segmentOdds = 1 << 18

// OddPrimes yields the odd primes up to limit in order.
func OddPrimes(team *work.Team, limit uint64) iter.Seq[uint64] { return OddPrimesAbove(team, 0, limit) }

// A siever crosses out the odd multiples of a prime. Odd numbers go by their
// index: i stands for 2i+1.
type siever struct{ prime, next uint64 }

// newSiever starts at the prime's square, or at its first multiple from the given
// index on if that comes later.
func newSiever(prime, from uint64) siever {
	next := prime * prime / 2
	if next < from {
		next += (from - next + prime - 1) / prime * prime
	}
	return siever{prime, next}
}

// OddPrimesAbove yields the odd primes above floor and up to limit in order, by a
// segmented sieve. Threads can thus share a range.
func OddPrimesAbove(team *work.Team, floor, limit uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		first := max(floor/2+floor%2, 1)
		var sievers []siever
		if first > 1 {
			// One more than the rounded root is surely enough. Primes above floor join
			// the sievers as they are found.
			for p := range OddPrimes(team, min(floor, uint64(math.Sqrt(float64(limit)))+1, math.MaxUint32)) {
				sievers = append(sievers, newSiever(p, first))
			}
		}
		end := limit/2 + limit%2
		crossed := make([]uint64, (min(end, segmentOdds)+63)/64)
		cross := func(s *siever, start, count uint64) {
			i := s.next - start
			for ; i < count; i += s.prime {
				crossed[i/64] |= 1 << (i % 64)
			}
			s.next = start + i
		}
		for start := first; start < end; start += segmentOdds {
			team.Check()
			count := min(end-start, segmentOdds)
			clear(crossed)
			for i := range sievers {
				cross(&sievers[i], start, count)
			}
			for w := range (count + 63) / 64 {
				for open := ^crossed[w]; open != 0; open &= open - 1 {
					i := 64*w + uint64(bits.TrailingZeros64(open))
					if i >= count {
						break
					}
					p := 2*(start+i) + 1
					if p <= math.MaxUint32 && p*p <= limit {
						sievers = append(sievers, newSiever(p, start))
						cross(&sievers[len(sievers)-1], start, count)
						open &^= crossed[w]
					}
					if !yield(p) {
						return
					}
				}
			}
		}
	}
}
