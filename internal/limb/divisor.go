package limb

import (
	"math/big"
	"math/bits"
)

// Reciprocal64 returns ⌊(2^128 - 1)/d⌋ - 2^64, for a d whose top bit is set.
func Reciprocal64(d uint64) uint64 {
	v, _ := bits.Div64(^d, ^uint64(0), d)
	return v
}

// Div64 is bits.Div64 by two products, since the hardware's division is slow on
// many CPUs. It needs the top bit of d set, hi < d and v = Reciprocal64(d).
//
// The method is that of Möller and Granlund: the estimate is at most one too
// large, which shows as r > fraction, and rarely one too small.
func Div64(hi, lo, d, v uint64) (q, r uint64) {
	q, fraction := bits.Mul64(hi, v)
	fraction, r = bits.Add64(fraction, lo, 0)
	q, _ = bits.Add64(q, hi+1, r)
	if r = lo - q*d; r > fraction {
		q--
		r += d
	}
	if r >= d {
		return q + 1, r - d
	}
	return q, r
}

// A Divisor is one limb, prepared for dividing by.
type Divisor struct {
	shift      uint
	normal     uint // the limb, shifted until its top bit is set
	reciprocal uint // ⌊(B² - 1)/normal⌋ - B
}

// NewDivisor prepares d, which must not be zero.
func NewDivisor(d big.Word) Divisor {
	shift := uint(bits.LeadingZeros(uint(d)))
	normal := uint(d) << (shift % Bits)
	// Dropping the low half of the longer reciprocal gives the shorter one.
	return Divisor{shift, normal, uint(Reciprocal64(uint64(normal)<<(64-Bits)) >> (64 - Bits))}
}

// step divides two limbs, with hi < d.normal, by d.normal.
func (d Divisor) step(hi, lo uint) (q, r uint) {
	if Bits < 64 {
		return bits.Div(hi, lo, d.normal)
	}
	q64, r64 := Div64(uint64(hi), uint64(lo), uint64(d.normal), uint64(d.reciprocal))
	return uint(q64), uint(r64)
}

// spill returns the top d.shift bits of x, which shifting x as the divisor was shifted would push
// out.
func (d Divisor) spill(x uint) uint { return x >> 1 >> (^d.shift % Bits) }

// Div sets z = x/d over equal lengths and returns the remainder.
func (d Divisor) Div(z, x []big.Word) big.Word {
	var r, q uint
	switch {
	case len(x) < foldLimbs:
		// Each limb is shifted as it comes, and r stays a multiple of 2^shift.
		for i := len(x) - 1; i >= 0; i-- {
			q, r = d.step(r|d.spill(uint(x[i])), uint(x[i])<<(d.shift%Bits))
			z[i] = big.Word(q)
		}
	case d.shift == 0:
		r = d.divByFolding(z, x, 0)
	default:
		r = d.divByFolding(z, z, uint(ShiftLeft(z, x, d.shift)))
	}
	return big.Word(r >> (d.shift % Bits))
}

// DivTwice sets z = x/d² over equal lengths, and returns the two digits of the remainder in base
// d. It makes two divisions by d in one pass. Each step of a division must wait for the one
// before, so the CPU has time for the second division in between.
func (d Divisor) DivTwice(z, x []big.Word) (high, low big.Word) {
	var first, second, q uint
	z = z[:len(x)]
	if d.shift == 0 { // as for 10^19, the word of decimal digits
		for i := len(x) - 1; i >= 0; i-- {
			q, first = d.step(first, uint(x[i]))
			q, second = d.step(second, q)
			z[i] = big.Word(q)
		}
		return big.Word(second), big.Word(first)
	}
	for i := len(x) - 1; i >= 0; i-- {
		q, first = d.step(first|d.spill(uint(x[i])), uint(x[i])<<(d.shift%Bits))
		q, second = d.step(second|d.spill(q), q<<(d.shift%Bits))
		z[i] = big.Word(q)
	}
	return big.Word(second >> (d.shift % Bits)), big.Word(first >> (d.shift % Bits))
}

// From foldLimbs, divByFolding saves more than its two extra steps cost.
const foldLimbs = 6

// divByFolding divides top·B^len(x) + x by d.normal, for top < d.normal and three
// limbs or more.
//
// In plain long division, each limb must wait for two products, one after the other. Here it waits
// for only one, because the remainder is kept in two limbs and is not fully reduced. Each new limb
// makes it three, and the top one is folded back into the lower two (see foldGo). The quotient is
// built as a sum of positive parts, so no carry runs past its end.
func (d Divisor) divByFolding(z, x []big.Word, top uint) uint {
	n := len(x)
	q1, r1 := d.step(top, uint(x[n-1]))
	s := folding{r1, uint(x[n-2]), q1, 0}
	for end := n - 2; end > 0; {
		// A carry out of the pending limbs is rare, and interrupts the loop.
		start := max(end-stride, 0)
		left, carried := fold(z[start+2:end+2], x[start:end], d.normal, d.reciprocal, &s)
		if end = start + left; carried {
			AddWord(z[end+3:], z[end+3:], 1)
		}
	}
	var extra uint
	if s.r1 >= d.normal {
		s.r1, extra = s.r1-d.normal, 1
	}
	q, r := d.step(s.r1, s.r0)
	q, carry := bits.Add(q, s.q0, 0)
	q1, carry = bits.Add(s.q1, extra, carry)
	if z[0], z[1] = big.Word(q), big.Word(q1); carry != 0 {
		AddWord(z[2:], z[2:], 1)
	}
	return r
}

// A folding is a division under way: the remainder, and the last two limbs of the
// quotient, which are still growing.
type folding struct{ r1, r0, q1, q0 uint }

// foldGo brings down the limbs of x, from the top, and stores the limb of the
// quotient that each one completes. It stops after a limb that carries into those
// stored before, and returns how many are left.
//
// With v for the reciprocal of d, B² = (B + v)·d + square, where 0 < square <= d. Bringing down a
// limb makes the remainder r1·B² + r0·B + x[i]. Replacing B² in that adds r1·(B + v) to the
// quotient, and leaves r1·square + r0·B + x[i], which is below B² + d·B. If this overflows two
// limbs, then taking d·B off makes it fit, and adds B more to the quotient.
func foldGo(z, x []big.Word, d, v uint, s *folding) (left int, carried bool) {
	r1, r0, q1, q0, square := s.r1, s.r0, s.q1, s.q0, -v*d
	for left = len(x); left > 0 && !carried; {
		left--
		hi, lo := bits.Mul(r1, square)
		lo, over := bits.Add(lo, uint(x[left]), 0)
		hi, over = bits.Add(hi, r0, over)
		sum, first := bits.Add(q0, r1, over)
		high, low := bits.Mul(r1, v)
		sum, second := bits.Add(sum, high, 0)
		done, carry := bits.Add(q1, first, second)
		z[left], carried = big.Word(done), carry != 0
		r1, r0, q1, q0 = hi-d&-over, lo, sum, low
	}
	*s = folding{r1, r0, q1, q0}
	return left, carried
}

// Mod returns the remainder of x by d. It folds as foldGo does, with no quotient,
// and shifts only what is left at the end.
func (d Divisor) Mod(x []big.Word) big.Word {
	var r1, r0 uint
	square := -d.reciprocal * d.normal
	for i := len(x) - 1; i >= 0; i-- {
		hi, lo := bits.Mul(r1, square)
		lo, over := bits.Add(lo, uint(x[i]), 0)
		hi, over = bits.Add(hi, r0, over)
		r1, r0 = hi-d.normal&-over, lo
	}
	_, r := d.step(min(r1, r1-d.normal), r0)
	_, r = d.step(d.spill(r), r<<(d.shift%Bits))
	return big.Word(r >> (d.shift % Bits))
}
