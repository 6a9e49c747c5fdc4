package pi

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A reducer shortens the numbers of a span (series.go) by dividing out a factor that its p, q and
// t share. Only their ratios matter, so the sum stays the same.
//
// No GCD is needed, because one number divides every span of m terms or more, wherever it starts.
// That number has about 3·log2(m) - 11 bits for each term, which is a quarter of the length of q.
// Dividing it out costs about as much as one level of the tree, and shortens every level above. So
// it is done at one level, some way below the top.
type reducer struct {
	terms    uint64          // m
	length   int             // of the factor
	divisors [3]*div.Divisor // the factor, prepared for the lengths of p, q and t
}

// termsToReduce returns the length of the spans to reduce in a series of the given
// terms, or 0 for none.
func termsToReduce(terms uint64) uint64 {
	// Each level above the reduced one gains about a quarter. Longer spans have a greater factor,
	// but leave fewer levels above them. Spans of fewer terms than `shortest` have too small a
	// factor to repay the division.
	const levelsAbove, shortest = 7, 1024
	if terms>>levelsAbove < shortest {
		return 0
	}
	return terms>>levelsAbove - 2 // Halving to even counts leaves no span shorter.
}

// prepare readies a zero reducer for spans of the given terms that end by `end`.
func (r *reducer) prepare(e *mul.Engine, terms, end uint64) {
	factor := commonFactor(e, terms).Bits()
	r.terms, r.length = terms, len(factor)
	// The divisors are prepared for the longest quotients, which come from the last spans. t is
	// the longest of the three numbers. q is shorter by about 18 bits a term, since its factors of
	// two are in its exponent, and p by 47, since p(k) < 2^-47·q(k).
	longest := int((float64(terms+4)*bitsPerTerm(end)+termBits)/limb.Bits) + 3 - len(factor)
	for i, fewerBits := range [...]uint64{47, 17, 0} {
		r.divisors[i] = div.NewDivisor(e, factor, longest-int(terms*fewerBits/limb.Bits))
	}
}

// bitsPerTerm returns log2(q(k)).
func bitsPerTerm(k uint64) float64 { return math.Log2(constantQ) + 3*math.Log2(float64(k)) }

func (r *reducer) release() {
	for _, divisor := range r.divisors {
		if divisor != nil {
			divisor.Release()
		}
	}
}

// reduce divides the factor out of an exact span of at least r.terms terms.
func (r *reducer) reduce(e *mul.Engine, z *span) {
	var quotient scratch.Nat
	defer quotient.Release()
	for i, x := range [...]*float{&z.p, &z.q, &z.t} {
		// The division is exact, so it needs no remainder. The estimate has one extra limb, and is
		// B times the quotient or one less. Adding 1 and dropping that limb gives the quotient in
		// either case.
		q := quotient.Reserve(len(x.Limbs) - r.length + 2)
		r.divisors[i].Estimate(e, q, x.Limbs, 1)
		limb.AddWord(q, q, 1)
		quotient.Limbs = limb.Trim(q[1:])
		x.Take(&quotient)
	}
}

// commonFactor returns an odd number that divides p(i)···p(k)·q(k+1)···q(j-1)
// whenever j-i is at least `terms`, for every k from i-1 to j-1. Those are a span's
// q, its p, and the terms of its t without a(k).
func commonFactor(e *mul.Engine, terms uint64) *big.Int {
	return sequence.FromExponents(e, terms, func(prime uint64) (exponent uint64) {
		switch prime {
		case 2:
			return 0
		case 3:
			// 9 divides every q(k); 3 divides every third 2k-1, and 9 every ninth.
			return terms/3 + terms/9
		}
		for power := prime; power <= terms; power *= prime {
			exponent += fewestMultiples(power, terms)
		}
		return exponent
	}, nil)
}

// fewestMultiples returns the least count, over i and k, of the multiples of r among
// the linear factors of p(i)···p(k)·q(k+1)···q(i+terms-1), for r <= terms prime to 6.
//
// Let k move along the terms, so that they change one by one from q to p. The count drops by three
// when k passes a multiple of r, since q(k) holds k³. It gains one at each of three places before
// the next multiple: r/6, r/2 and 5r/6 before it, where r divides a factor of p(k). So the count
// is least when k is a multiple of r, and we may take the first one.
//
// If that comes after `lead` terms, the count is three for each later multiple, and one for each
// of the three places that lies within the lead. That in turn is least for the shortest lead that
// leaves the fewest later multiples, which is terms/r - 1 of them.
func fewestMultiples(r, terms uint64) uint64 {
	count, lead := 3*(terms/r-1), terms%r
	for _, distance := range [...]uint64{r / 6, r / 2, 5 * r / 6} {
		if distance <= lead {
			count++
		}
	}
	return count
}
