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

// A reducer divides spans by a factor that their p, q and t share.
//
// One number divides every span of m terms or more, wherever it starts. It has about
// 3·log2(m) - 11 bits a term, a quarter of the length of q. Dividing it out costs
// about one level of the tree and shortens every level above, so that is done once,
// some way below the top.
type reducer struct {
	terms    uint64          // m
	length   int             // of the factor
	divisors [3]*div.Divisor // the factor, prepared for the lengths of p, q and t
}

// termsToReduce returns the length of the spans to reduce in a series of the given
// terms, or 0 for none.
func termsToReduce(terms uint64) uint64 {
	// Each level above gains about a quarter. Longer spans have a greater factor but
	// leave fewer levels, and with the factor of a shorter span than this one the
	// division is not repaid.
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
	// The last spans are the longest. q lacks the twos that t has, about 18 a term, and
	// p(k) is under 2^-47·q(k).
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
		// B times the quotient comes out exact or one less: adding 1 settles all
		// but the extra limb, with no last remainder.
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
// The count drops by three when k passes a multiple of r, and gains one at each of
// three places before the next: r/6, r/2 and 5r/6 before it, where r divides a
// factor of p(k). So it is least when k is a multiple, such as the first. If that
// comes after `lead` terms, the count is three for each later multiple, and one for
// each of the places within lead. That in turn is least for the shortest lead which
// leaves the fewest later multiples, terms/r - 1 of them.
func fewestMultiples(r, terms uint64) uint64 {
	count, lead := 3*(terms/r-1), terms%r
	for _, distance := range [...]uint64{r / 6, r / 2, 5 * r / 6} {
		if distance <= lead {
			count++
		}
	}
	return count
}
