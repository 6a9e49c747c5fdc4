package polyint

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A slot is the width in bits that one coefficient takes when a polynomial is packed into an
// integer. Packing evaluates the polynomial at 2^slot:
//
//	| ... | coefficient 2 | coefficient 1 | coefficient 0 |
//	                                      |<--- slot ---->|
//
// If the slots are wide enough, the product of two such integers holds the coefficients of the
// product of the polynomials. This is Kronecker's substitution.
type slot uint64

// place returns the limb and the bit at which slot i starts.
func (s slot) place(i int) (int, uint) {
	bit := uint64(s) * uint64(i)
	return int(bit / limb.Bits), uint(bit % limb.Bits)
}

// limbs returns room for n slots, and a limb for shifts to reach into.
func (s slot) limbs(n int) int {
	whole, _ := s.place(n)
	return whole + 2
}

// addPacked adds to z the part of a·b that comes from the coefficients that are narrow enough for
// the plan to pack.
func (p plan) addPacked(e *mul.Engine, z, a, b []*big.Int) {
	s := slot(p.slot(min(len(a), len(b))))
	m, n := s.limbs(len(a)), s.limbs(len(b))
	block := scratch.Get(2 * (m + n))
	defer block.Release()
	x, y, product := block.Words(m), block.Words(n), block.Words(m+n)
	negative := s.pack(e, x, product[:m], a, p.aBits)
	if len(a) == len(b) && &a[0] == &b[0] && p.aBits == p.bBits {
		y, negative = x, false
	} else if s.pack(e, y, product[:n], b, p.bBits) {
		negative = !negative
	}
	e.Mul(product, x, y)
	s.unpack(e, z[:len(a)+len(b)-1], product, negative)
}

// pack sets z to the magnitude of p(2^s), without the coefficients wider than
// `bits`, and reports whether that value is negative. It spoils spare, which is
// as long as z.
func (s slot) pack(e *mul.Engine, z, spare []big.Word, p []*big.Int, bits float64) (negative bool) {
	limb.Set(z, nil)
	limb.Set(spare, nil)
	for i, c := range p {
		e.Team.Check()
		if c.Sign() == 0 || !fits(c, bits) {
			continue
		}
		sum := z
		if c.Sign() < 0 {
			sum = spare
		}
		at, shift := s.place(i)
		below, end := sum[at], at+len(c.Bits())
		sum[end] = limb.ShiftLeft(sum[at:end], c.Bits(), shift)
		sum[at] |= below
	}
	if negative = limb.Cmp(z, spare) < 0; negative {
		limb.Sub(z, spare, z)
	} else {
		limb.Sub(z, z, spare)
	}
	return negative
}

// unpack adds to z the coefficients of the polynomial with the value ±x at 2^s.
//
// The coefficients are below 2^(s-1) in magnitude, and may be negative. So the terms below slot i
// add up to less than 2^(s·i-1) in magnitude. If that sum is negative, it has borrowed 1 from slot
// i, and this shows exactly as a set bit just below the slot. Each coefficient is thus its slot,
// read in two's complement, plus that bit.
func (s slot) unpack(e *mul.Engine, z []*big.Int, x []big.Word, negative bool) {
	top, signBit := (s - 1).place(1)
	n, mask := top+1, ^big.Word(0)>>(limb.Bits-1-signBit)
	memory := scratch.Lasting[big.Word](n * len(z))
	var value big.Int
	var borrowed big.Word
	for i, sum := range z {
		e.Team.Check()
		c := slices.Clip(memory[i*n:][:n])
		at, shift := s.place(i)
		limb.ShiftRight(c, x[at:at+n], shift)
		c[top] |= x[at+n] << (limb.Bits - shift)
		sign := c[top] >> signBit & 1
		for k := range c {
			c[k] ^= -sign
		}
		c[top] &= mask
		limb.AddWord(c, c, borrowed^sign)
		borrowed = sign
		target := sum
		if sum.Sign() != 0 {
			target = &value
		}
		target.SetBits(c)
		if negative != (sign == 1) {
			target.Neg(target)
		}
		if target != sum {
			sum.Add(sum, target)
		}
	}
}
