package limb

import (
	"math/big"
	"math/bits"
)

// A WideDivisor is the top two limbs of a divisor whose top bit is set, prepared
// for finding one limb of a quotient at a time by the method of Möller and Granlund.
type WideDivisor struct {
	High, Low  big.Word
	reciprocal uint // ⌊(B³ - 1)/(High·B + Low)⌋ - B
}

// NewWideDivisor starts from the reciprocal v of the high limb, and lowers it until
// (B + v)·(high·B + low) is below B³. p follows the second limb of that product,
// so a carry out of p is a carry into B³.
func NewWideDivisor(high, low big.Word) WideDivisor {
	d1, d0 := uint(high), uint(low)
	v := NewDivisor(high).reciprocal
	p, over := bits.Add(d1*v, d0, 0)
	if over != 0 {
		if p >= d1 {
			v, p = v-1, p-d1
		}
		v, p = v-1, p-d1
	}
	t1, t0 := bits.Mul(v, d0)
	if p, over = bits.Add(p, t1, 0); over != 0 {
		if v--; p > d1 || p == d1 && t0 >= d0 {
			v--
		}
	}
	return WideDivisor{high, low, v}
}

// Div divides three limbs, whose top two are less than d, by d. As in Div64, the
// estimate is often one too large, and rarely one too small.
func (d WideDivisor) Div(u2, u1, u0 big.Word) (quotient, high, low big.Word) {
	d1, d0 := uint(d.High), uint(d.Low)
	q, fraction := bits.Mul(uint(u2), d.reciprocal)
	fraction, c := bits.Add(fraction, uint(u1), 0)
	q, _ = bits.Add(q, uint(u2), c)
	// The remainder for q+1, modulo B².
	r0, c := bits.Sub(uint(u0), d0, 0)
	r1, _ := bits.Sub(uint(u1), d1, c)
	t1, t0 := bits.Mul(q, d0)
	r0, c = bits.Sub(r0, t0, 0)
	r1, _ = bits.Sub(r1-q*d1, t1, c)
	_, fits := bits.Sub(r1, fraction, 0)
	r0, c = bits.Add(r0, d0&(fits-1), 0)
	r1, _ = bits.Add(r1, d1&(fits-1), c)
	if q += fits; r1 >= d1 && (r1 > d1 || r0 >= d0) {
		r0, c = bits.Sub(r0, d0, 0)
		q, r1 = q+1, r1-d1-c
	}
	return big.Word(q), big.Word(r1), big.Word(r0)
}
