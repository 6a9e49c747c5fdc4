package series

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

const (
	// MostLeafTerms bounds the terms that are summed one by one, and leafBits the length of
	// their numbers. A term's cost grows with the terms before it, and from about there a join
	// costs less than that growth.
	MostLeafTerms = 24
	leafBits      = 4096
)

// ratioBits returns a length in bits that no p or q exceeds up to term k.
func (s *Series) ratioBits(k uint64) uint64 {
	length := func(progressions []Progression) (n uint64) {
		for _, a := range progressions {
			n += uint64(bits.Len(uint(a.at(k))))
		}
		return n
	}
	pBits := length(s.P)
	if s.X != nil {
		pBits += limb.BitLen64(s.X)
	}
	return max(pBits, length(s.Q)+uint64(s.Shift), 1)
}

// sumLeaf sets z to the span from i up to j exactly, a term at a time: p = p·p(k), q = q·q(k) and
// t = t·q(k) ± a(k)·p. Terms that alternate also shrink, so t stays positive.
func (s *summation) sumLeaf(z *span, i, j uint64) {
	// The spare limbs are for a(k), for the count of terms, and for products before they are trimmed.
	room := s.limbsIn(j-i) + 5
	p, t := append(z.p.Reserve(room)[:0], 1), z.t.Reserve(room)[:0]
	var spare scratch.Nat
	defer spare.Release()
	if s.X != nil {
		spare.Reserve(room)
	}
	for k := i; k < j; k++ {
		p = timesTerm(p, s.P, k)
		if s.X != nil {
			product := spare.Limbs[:len(p)+len(s.X)]
			s.e.Mul(product, p, s.X)
			p = append(p[:0], limb.Trim(product)...)
		}
		if k > i {
			t = shiftUp(timesTerm(t, s.Q, k), uint64(s.Shift))
		}
		high, low := bits.Mul(uint(k-1), uint(s.A.Step))
		low, carry := bits.Add(low, max(uint(s.A.First), 1), 0)
		subtract := s.Alternates && k%2 == 0
		t = addMultiple(t, p, 0, big.Word(low), subtract)
		if high += carry; high != 0 {
			t = addMultiple(t, p, 1, big.Word(high), subtract)
		}
		t = limb.Trim(t)
	}
	z.p.Limbs, z.t.Limbs = p, t
	s.setDenominator(&z.q, i, j, room)
}

// setDenominator sets z to q(i)···q(j-1), which has fewer limbs than room.
func (s *summation) setDenominator(z *Float, i, j uint64, room int) {
	if s.Denominator != nil {
		*z = s.Denominator(s.e, i, j)
		return
	}
	twos := (j - i) * uint64(s.Shift)
	z.Exponent = int(twos / limb.Bits)
	q := append(z.Reserve(room)[:0], 1<<(twos%limb.Bits))
	for k := i; k < j; k++ {
		q = timesTerm(q, s.Q, k)
	}
	z.Limbs = q
	z.Exponent += z.StripZeros()
}

// timesTerm multiplies z in place by number k of each progression, as many at a time as fit a word.
func timesTerm(z []big.Word, progressions []Progression, k uint64) []big.Word {
	packed := big.Word(1)
	for _, a := range progressions {
		factor := a.at(k)
		if over, product := bits.Mul(uint(packed), uint(factor)); over == 0 {
			packed = big.Word(product)
		} else {
			z, packed = limb.MulAddGrow(z, packed, 0), factor
		}
	}
	if packed == 1 {
		return z
	}
	return limb.MulAddGrow(z, packed, 0)
}

// shiftUp returns z·2^shift in z's own memory, which must have room for it.
func shiftUp(z []big.Word, shift uint64) []big.Word {
	if shift == 0 {
		return z
	}
	whole, n := int(shift/limb.Bits), len(z)
	z = z[:whole+n+1]
	copy(z[whole:], z[:n])
	clear(z[:whole])
	z[whole+n] = limb.ShiftLeft(z[whole:whole+n], z[whole:whole+n], uint(shift%limb.Bits))
	return z
}

// addMultiple returns z ± x·w·B^shift in z's own memory. That must not be negative.
func addMultiple(z, x []big.Word, shift int, w big.Word, subtract bool) []big.Word {
	end := shift + len(x)
	for len(z) <= end {
		z = append(z, 0)
	}
	if subtract {
		limb.SubWord(z[end:], z[end:], limb.SubMulWord(z[shift:end], x, w))
	} else if limb.AddWord(z[end:], z[end:], limb.AddMulWord(z[shift:end], x, w)) != 0 {
		z = append(z, 1)
	}
	return z
}

// Product returns the product of numbers i up to j of the progression, in z's memory if it has
// room. They are at most MostLeafTerms.
func (a Progression) Product(z []big.Word, i, j uint64) []big.Word {
	var factors [MostLeafTerms]Progression
	for k := i; k < j; k++ {
		factors[k-i].First = a.at(k)
	}
	return timesTerm(append(z[:0], 1), factors[:j-i], 1)
}
