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

// OddPrimes yields the odd primes up to limit in order, by a segmented sieve.
func OddPrimes(team *work.Team, limit uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		// Odd numbers go by their index: i stands for 2i+1.
		type siever struct{ prime, next uint64 }
		var sievers []siever
		end := limit/2 + limit%2
		crossed := make([]uint64, (min(end, segmentOdds)+63)/64)
		cross := func(s *siever, start, count uint64) {
			i := s.next - start
			for ; i < count; i += s.prime {
				crossed[i/64] |= 1 << (i % 64)
			}
			s.next = start + i
		}
		for start := uint64(1); start < end; start += segmentOdds {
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
						sievers = append(sievers, siever{p, p * p / 2})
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
