// Package pi computes digits of π from Chudnovsky's series, by binary
// splitting, and proves the last one.
//
// B is the limb base throughout.
package pi

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/arith/series"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// The phases of Compute, in order. Digits seldom needs the last.
const (
	SeriesPhase   = "summing"
	QuotientPhase = "dividing"
	ScalingPhase  = "scaling"
)

// Slack bounds the error of Result.Fixed, in units of its last bit.
const Slack = 2

// guardBits is the precision beyond the last digit at the first attempt.
const guardBits = 64

// A Result is π in binary and in whole units of its last digit.
type Result struct {
	Fixed  *big.Int // within Slack of π·2^Bits
	Bits   uint
	Scaled *big.Int // floor(π·base^Digits), proved; equals Fixed·base^Digits >> Bits
	Rest   *big.Int // Fixed·base^Digits - Scaled<<Bits, so that residues can check that product
	Digits int
}

// Digits returns the same text as Compute followed by Text. It is faster, because it proves the
// last digit while it writes it, and so need not multiply π by a power of the base.
func Digits(e *mul.Engine, digits, base int, p work.Progress) []byte {
	if places := radix.FractionLimbs(digits, base); digits > 0 && writesFraction(e, places, base) {
		var z scratch.Nat
		defer z.Release()
		Approximate(e, &z, places, p)
		text := newText(digits)
		if radix.TryFraction(e, text[2:], z.Limbs[:places], base, p) {
			return text
		}
		z.Release()
	}
	return Text(e, Compute(e, digits, base, p), base, p)
}

// Compute returns π to the given digits after the point, in base 10 or 16, with the
// numbers from which an independent check can follow each step.
func Compute(e *mul.Engine, digits int, base int, p work.Progress) Result {
	return compute(e, digits, base, guardBits, p)
}

// compute doubles the guard bits until they settle the last digit. As π is
// irrational, every run of nines or zeros ends.
func compute(e *mul.Engine, digits, base int, guard uint, p work.Progress) Result {
	for ; ; guard = 2*guard + 1 {
		r := Result{Digits: digits, Bits: uint(float64(digits)*math.Log2(float64(base))) + 1 + guard}
		r.Fixed = fixed(e, r.Bits, p)
		if proved := r.scale(e, base, p.Start(ScalingPhase)); proved {
			return r
		}
	}
}

// fixed returns π·2^bits to within Slack. It drops at least 32 bits of an approximation that is
// good to 2^10. That leaves under 2^-22 of its error, and rounding down adds under 1.
func fixed(e *mul.Engine, bits uint, p work.Progress) *big.Int {
	var z scratch.Nat
	defer z.Release()
	places := int(bits/limb.Bits) + 2
	Approximate(e, &z, places, p)
	return shiftedDown(z.Limbs, uint(places)*limb.Bits-bits)
}

// besideLimbs is the precision up to which the root is taken beside the series, since its first
// steps have work for one thread only. Beyond it they take no time worth the memory.
const besideLimbs = 1 << 17

// Approximate sets z, of places+1 limbs, to π·B^places to within 2^10.
//
// π = (426880·√10005)·q/d, where d/q is the sum of the series. In units of B^-places,
// that sum is off by under 2 in more than 10^7. The root comes from 1/√10005, which is
// off by under 2 in about 1/100, and so moves π by under 630. Cutting the numerator
// and dividing lose under 3 more.
func Approximate(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) {
	var d, q, x series.Float
	defer d.Release()
	defer q.Release()
	defer x.Release()
	meter := p.Start(SeriesPhase)
	sum := func() { sumSeries(e, &d, &q, places, meter) }
	takeRoot := func() { setScaledRoot(e, &x, places) }
	beside := places <= besideLimbs
	if beside {
		e.Team.For(places).Fork(takeRoot, sum)
	} else {
		sum()
	}
	meter.Finish()

	meter = p.Start(QuotientPhase)
	if !beside {
		takeRoot()
	}
	meter.Add(0.25)
	x.Mul(e, &x, &q)
	q.Release()
	x.KeepTop(places + 2)
	meter.Add(0.25)
	x.Quo(e, &d, -places)
	z.Take(&x.Nat)
	meter.Finish()
}

// sumSeries sets d/q to the sum of Chudnovsky's series, to within 2·B^-places.
func sumSeries(e *mul.Engine, d, q *series.Float, places int, meter *work.Meter) {
	var t series.Float
	defer t.Release()
	laterTerms.Sum(e, &t, q, places, meter)
	// d = a(0)·q - t. The limbs of t that are left out come to less than q·B^-places.
	d.Exponent = min(q.End()-1-places, q.Exponent)
	shift := q.Exponent - d.Exponent
	limbs := d.Reserve(shift + len(q.Limbs) + 1)
	spread.Set(e.Team, limbs[:shift], nil)
	limbs[len(limbs)-1] = spread.MulWord(e.Team, limbs[shift:len(limbs)-1], q.Limbs, constantA)
	taken, offset := t.From(d.Exponent)
	spread.Sub(e.Team, limbs[offset:], limbs[offset:], taken)
	d.Trim()
}

// setScaledRoot sets z to 426880·√10005, by way of 1/√10005 to the given places.
func setScaledRoot(e *mul.Engine, z *series.Float, places int) {
	v := z.Reserve(places + 1)
	root.InverseSqrt(e, v[:places], 10005)
	v[places] = spread.MulWord(e.Team, v[:places], v[:places], 426880*10005)
	z.Exponent = -places
}

// scale sets Scaled and Rest, and reports whether Scaled is proved: whether
// Rest is further than the error Slack·base^Digits from both 0 and 2^Bits.
func (r *Result) scale(e *mul.Engine, base int, meter *work.Meter) (proved bool) {
	twos := uint(bits.TrailingZeros(uint(base)))
	odd := sequence.Pow(e, big.NewInt(int64(base>>twos)), uint64(r.Digits), nil)
	meter.Add(0.3)
	var z scratch.Nat
	defer z.Release()
	e.MulNat(&z, r.Fixed.Bits(), odd.Bits())
	meter.Add(0.49)

	shift := twos * uint(r.Digits)
	point := r.Bits - shift
	r.Scaled = shiftedDown(z.Limbs, point)
	e.Team.Check()
	rest := z.Limbs[:point/limb.Bits+1]
	rest[len(rest)-1] &= 1<<(point%limb.Bits) - 1
	r.Rest = scratch.ShiftedInt(e.Team, rest, uint64(shift))
	meter.Finish()

	// The error is at most 2^errorBits, and rest is that far from both ends unless
	// its bits from there up are all alike.
	errorBits := uint(odd.BitLen() + bits.Len(Slack-1))
	bit := func(i uint) big.Word { return rest[i/limb.Bits] >> (i % limb.Bits) & 1 }
	for i := errorBits + 1; i < point; i++ {
		if bit(i) != bit(errorBits) {
			return true
		}
	}
	return false
}

// shiftedDown returns x >> shift on the Go heap.
func shiftedDown(x []big.Word, shift uint) *big.Int {
	x = x[shift/limb.Bits:]
	z := scratch.Lasting[big.Word](len(x))
	limb.ShiftRight(z, x, shift%limb.Bits)
	return new(big.Int).SetBits(z)
}

// Text returns r as "3.1415", or "3" for no digits, in the base that it was
// computed for. The slice has room for a newline.
func Text(e *mul.Engine, r Result, base int, p work.Progress) []byte {
	text := newText(r.Digits)
	if writesFraction(e, len(r.Scaled.Bits()), base) {
		radix.WriteFraction(e, text[2:], r.Fixed.Bits(), r.Bits, r.restIsLarge(), base, p)
		return text
	}
	radix.Append(e, text[1:1], r.Scaled, base, p)
	if r.Digits == 0 {
		return text[:1]
	}
	text[1] = '.' // in place of the 3
	return text
}

// newText returns "3." and room for the digits.
func newText(digits int) []byte {
	text := scratch.Lasting[byte](digits + 3)[:digits+2]
	copy(text, "3.")
	return text
}

// writesFraction reports whether digits that fill the given limbs are better written
// from a fraction than from an integer.
func writesFraction(e *mul.Engine, limbs, base int) bool {
	return base&(base-1) != 0 && limbs >= e.Tuning.Radix.TextTree
}

// restIsLarge reports whether Rest is at least half of 2^Bits.
func (r *Result) restIsLarge() bool {
	rest, top := r.Rest.Bits(), r.Bits-1
	return uint(len(rest)) > top/limb.Bits && rest[top/limb.Bits]>>(top%limb.Bits) != 0
}
