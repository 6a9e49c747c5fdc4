package limb

import (
	"math/big"
	"math/bits"
)

// A WideDivisor is the top two limbs of a divisor whose top bit is set, prepared
// for finding one limb of a quotient at a time by the method of Möller and Granlund.
type WideDivisor struct {
	High, Low  big.Word
	Reciprocal uint // ⌊(B³ - 1)/(High·B + Low)⌋ - B
}

// NewWideDivisor prepares the divisor high·B + low. It starts from the reciprocal v of the high
// limb alone, and lowers that until (B + v)·(high·B + low) is below B³. The variable p holds the
// second limb of that product, and a carry out of p means that the product has reached B³.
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
	q, fraction := bits.Mul(uint(u2), d.Reciprocal)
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

// Rows does up to count > 0 rows of the long division of u by divisor, and returns how many it
// did. d must hold the divisor's top two limbs.
//
// A row finds one limb of the quotient. It divides the top len(divisor)+1 limbs of u, which must
// be less than divisor·B, and leaves the quotient in the top one and the remainder below. The next
// row ignores that top limb of u. If shrink is set, it also ignores the lowest limb of the
// divisor.
//
// It stops at a row whose top two limbs are d's, since Div cannot take those. It
// also stops, after one row at least, before it would hold up the scheduler.
func (d WideDivisor) Rows(u, divisor []big.Word, count int, shrink bool) int {
	if count > stride || len(divisor) > stride || count*len(divisor) > stride {
		count = min(count, max(stride/len(divisor), 1))
	}
	dropped := 0
	if shrink {
		dropped = 1
	}
	_, _ = u[len(u)-len(divisor)-1-(count-1)*(1-dropped)], divisor[1+(count-1)*dropped]
	return count - rows(u, divisor, count, dropped, d)
}

// rowsGo is Rows, but returns how many are left.
func rowsGo(u, divisor []big.Word, count, shrink int, d WideDivisor) int {
	for ; count > 0; u, divisor, count = u[:len(u)-1], divisor[shrink:], count-1 {
		n := len(divisor)
		w := u[len(u)-n-1:]
		if w[n] == d.High && w[n-1] == d.Low {
			break
		}
		// The quotient of the top limbs is the true one, or rarely one more.
		q, high, low := d.Div(w[n], w[n-1], w[n-2])
		r0, borrow := bits.Sub(uint(low), uint(SubMulWord(w[:n-2], divisor[:n-2], q)), 0)
		r1, borrow := bits.Sub(uint(high), 0, borrow)
		w[n], w[n-1], w[n-2] = q, big.Word(r1), big.Word(r0)
		if borrow != 0 {
			Add(w[:n], w[:n], divisor)
			w[n]--
		}
	}
	return count
}
