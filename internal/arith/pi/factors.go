package pi

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// The p, q and t of a span of m terms share a factor of about 3·log2(m) - 8 bits
// a term, a third of their length. Dividing it out costs about two levels of the
// tree and shortens every level above, so it is done once, some way below the top.

// cancelTermsFor returns the length of the spans to cancel, or 0 for none.
func cancelTermsFor(terms uint64) uint64 {
	const shortest, levelsAbove, fewestLevelsAbove = 1024, 8, 5
	if terms < shortest<<fewestLevelsAbove {
		return 0
	}
	return max(terms>>levelsAbove, shortest)
}

// sumAndCancel is sum for a span of at most cancelTerms.
func (s *series) sumAndCancel(z *span, i, j uint64, share float64) {
	plain := *s
	plain.cancelTerms = 0
	plain.sum(z, i, j, share)
	// A span that was cut to its precision has lost the factor.
	if j < s.end && s.precision(j) > exactLimbs(i, j) {
		z.cancel(s.e, commonFactor(s.e, i, j).Bits())
	}
}

// cancel divides p, q and t by an odd factor of all three.
func (z *span) cancel(e *mul.Engine, factor []big.Word) {
	divisor := div.NewDivisor(e, factor, len(factor))
	defer divisor.Release()
	var quotient scratch.Nat
	defer quotient.Release()
	for _, x := range [...]*float{&z.p, &z.q, &z.t} {
		// B times the quotient comes out exact or one less: adding 1 settles all
		// but the extra limb, with no last remainder.
		q := quotient.Reserve(len(x.Limbs) - len(factor) + 2)
		divisor.Estimate(e, q, x.Limbs, 1)
		limb.AddWord(q, q, 1)
		quotient.Limbs = limb.Trim(q[1:])
		x.Take(&quotient)
	}
}

// commonFactor returns an odd number that divides p(i)···p(k)·q(k+1)···q(j-1)
// for every k from i-1 to j-1. Those are the span's q, its p, and the terms of
// its t without a(k).
func commonFactor(e *mul.Engine, i, j uint64) *big.Int {
	limit := 3 * (j - i) // greater primes add little
	return sequence.FromExponents(e, limit, func(prime uint64) (exponent uint64) {
		switch prime {
		case 2:
			return 0
		case 3:
			// 9 divides every q(k); 3 divides every third 2k-1, and 9 every ninth.
			return (j-i)/3 + (j-i)/9
		}
		for power := prime; power <= limit; power *= prime {
			exponent += fewestMultiples(power, i, j)
		}
		return exponent
	}, nil)
}

// fewestMultiples returns the least count, over k, of the multiples of r among
// the linear factors of p(i)···p(k)·q(k+1)···q(j-1), for r prime to 6.
//
// The count drops by three when k passes a multiple of r, and gains one at each
// of three places before the next: r/6, r/2 and 5r/6 before it, where r divides
// a factor of p(k). So it is least at any multiple, such as the first.
func fewestMultiples(r, i, j uint64) uint64 {
	lead := (r - i%r) % r
	if i+lead >= j {
		return 0
	}
	count := 3 * ((j - 1 - i - lead) / r)
	for _, distance := range [...]uint64{r / 6, r / 2, 5 * r / 6} {
		if distance <= lead {
			count++
		}
	}
	return count
}
