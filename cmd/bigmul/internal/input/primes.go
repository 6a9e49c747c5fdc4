package input

import "iter"

// Primes yields the primes up to limit, which must be below 2^32. It is a plain sieve
// that shares nothing with the one behind Build, so it can also check that one.
func Primes(limit uint64) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		const block = 1 << 16 // The first block holds every prime up to the root of any limit.
		var small []uint64
		composite := make([]bool, min(block, limit+1))
		for low := uint64(0); low <= limit; low += block {
			composite = composite[:min(block, limit-low+1)]
			clear(composite)
			strike := func(p uint64) {
				for k := max(p*p, (low+p-1)/p*p) - low; k < uint64(len(composite)); k += p {
					composite[k] = true
				}
			}
			for _, p := range small {
				strike(p)
			}
			for i := range composite {
				p := low + uint64(i)
				if p < 2 || composite[i] {
					continue
				}
				if low == 0 && p*p <= limit {
					small = append(small, p)
					strike(p)
				}
				if !yield(p) {
					return
				}
			}
		}
	}
}
