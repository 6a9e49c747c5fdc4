package polymod

import (
	"math"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/limb"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/prime"
)

// Let m be prime, and k divide m - 1. For any x but zero, x^((m-1)/k) is one of the k roots of
// unity of order k, and each is equally common. So for a shift s and such a root of unity u, the GCD
// of f and (X - s)^((m-1)/k) - u has about one in k of f's roots, once each, and no other factor. One
// shift after another splits f, until the factors are linear. With k = 2 this is the method of Cantor
// and Zassenhaus. The shifts are 0, 1, 2, ..., and any two roots are separated by one of the first
// m, if only by the shift that is one of them.

// The phases that Roots begins on its team.
const SearchPhase, SplitPhase = "searching", "separating"

// IsPrime reports whether m is prime. Below 2^64 that is proved. Above, m has passed the
// Baillie-PSW test, which no composite is known to pass.
func (r *Ring) IsPrime(e *mul.Engine) bool {
	return r.isPrime.get(func() bool {
		if r.m.Bit(0) == 0 {
			return r.m.Cmp(big.NewInt(2)) == 0
		}
		return prime.Probably(e, r.m, 0)
	})
}

// Roots returns the distinct roots of p in rising order. m must be prime, and p trimmed and not zero.
func (r *Ring) Roots(e *mul.Engine, p []uint64) []uint64 {
	switch n := r.Len(p); {
	case n == 1:
		return nil
	case r.m.IsUint64() && r.m.Uint64() <= uint64(n):
		return r.rootsByTrial(e, p)
	}
	f, _ := r.monic(e, p)
	s := r.newSplitter(e)
	steps := float64(s.exponent.BitLen())
	e.Team.Begin(SearchPhase, int64(r.Len(f)-1)*int64(steps))
	factors, count := s.factors(f, 0)
	// Each root goes through about log(count)/log(k) more powers.
	steps *= math.Log(float64(max(count, 1))) / math.Log(float64(r.Len(s.unity)))
	e.Team.Begin(SplitPhase, int64(count)*int64(steps))
	z := r.fresh(count)
	s.split(z, factors, 1)
	if count == 0 {
		return nil
	}
	return r.FromInts(e, slices.SortedFunc(slices.Values(r.Ints(z)), (*big.Int).Cmp)...)
}

// rootsByTrial evaluates p at every residue, for a modulus of one word.
func (r *Ring) rootsByTrial(e *mul.Engine, p []uint64) []uint64 {
	residues := r.fresh(int(r.m.Uint64()))
	for i := range residues {
		residues[i] = uint64(i)
	}
	values := r.EvalMany(e, p, residues)
	// A copy lets go of the rest, and is nil if it is empty.
	return append([]uint64(nil), slices.DeleteFunc(residues, func(x uint64) bool { return values[x] != 0 })...)
}

// A splitter is one search for roots.
type splitter struct {
	*Ring
	e        *mul.Engine
	exponent *big.Int // (m-1)/k
	unity    []uint64 // the k roots of unity
}

// newSplitter needs an odd m. It takes the largest k whose GCDs cost much less than a power.
func (r *Ring) newSplitter(e *mul.Engine) splitter {
	const bitsPerGCD = 16
	k, order := max(r.m.BitLen()/bitsPerGCD, 2), new(big.Int).Sub(r.m, big.NewInt(1))
	for limb.ModWord(order.Bits(), big.Word(k)) != 0 {
		k--
	}
	s := splitter{r, e, div.Quo(e, order, big.NewInt(int64(k))), r.fresh(k)}
	// Some base has a power whose own powers are all k of them, and so return to 1 no sooner.
	isOne := func(x []uint64) bool { return slices.Equal(x, r.one) }
	for base := int64(2); ; base++ {
		r.powers(e, s.unity, r.Power(e, r.FromInts(e, big.NewInt(base)), s.exponent))
		if !slices.ContainsFunc(slices.Collect(slices.Chunk(r.skip(s.unity, 1), r.Width())), isOne) {
			return s
		}
	}
}

// factors returns monic products of linear factors that have each root of the monic f once between
// them, and the number of those roots.
func (s splitter) factors(f []uint64, shift int64) (list [][]uint64, count int) {
	linear := s.FromInts(s.e, big.NewInt(-shift), big.NewInt(1))
	power := s.power(f, s.FromInts(s.e, big.NewInt(shift)))
	take := func(multiple []uint64) {
		if g := (&euclid{Ring: s.Ring, e: s.e}).gcd(f, multiple); s.Len(g) > 1 {
			list, count = append(list, g), count+s.Len(g)-1
			f = s.quotient(s.e, f, g, s.one)
			power = s.rem(s.e, power, f)
		}
	}
	take(linear)
	for i := 0; i < s.Len(s.unity) && s.Len(f) > 1; i++ {
		take(s.Sub(power, s.At(s.unity, i)))
	}
	return list, count
}

// split sets z to the roots of some factors that the earlier shifts have left.
func (s splitter) split(z []uint64, factors [][]uint64, shift int64) {
	places := make([][]uint64, len(factors))
	for i, f := range factors {
		places[i], z = s.lowest(z, s.Len(f)-1), s.skip(z, s.Len(f)-1)
	}
	s.e.Team.Each(len(factors), func(i int) {
		if s.Len(places[i]) == 1 {
			s.negate(places[i], factors[i])
			return
		}
		finer, _ := s.factors(factors[i], shift)
		s.split(places[i], finer, shift+1)
	})
}

// power returns (X - shift)^((m-1)/k) modulo the monic f.
func (s splitter) power(f, shift []uint64) []uint64 {
	e, degree := s.e, s.Len(f)-1
	block := s.borrow(4 * degree)
	defer block.Release()
	inverse, q, product := s.cut(block, degree), s.cut(block, degree), s.cut(block, 2*degree)
	s.reciprocal(e, inverse, f, s.one)
	z := s.padded(s.one, degree)
	for bit := s.exponent.BitLen() - 1; bit >= 0; bit-- {
		e.Team.Check()
		if base := s.Trim(z); s.exponent.Bit(bit) == 0 {
			s.window(e, product, base, base, 0)
		} else {
			clear(s.At(product, 0))
			s.window(e, s.skip(product, 1), base, base, 0)
			s.subtractScaled(e, s.lowest(product, 2*degree-1), s.skip(product, 1), shift)
		}
		s.window(e, q, s.Trim(s.skip(product, degree)), inverse, degree-1)
		s.window(e, z, s.Trim(q), f, 0)
		s.subtract(z, product, z)
		e.Team.Advance(int64(degree))
	}
	return z
}
