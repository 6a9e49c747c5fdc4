package limb

import (
	"math/big"
	"math/bits"
)

// These loops are the twins of the assembly, and run where there is none.

// addGo sets z = x + y + carry over equal lengths. Four limbs a turn let the
// compiler keep the carry in the flags.
func addGo(z, x, y []big.Word, carry big.Word) big.Word {
	c := uint(carry)
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		z, x, y := z[i:i+4:i+4], x[i:i+4:i+4], y[i:i+4:i+4]
		var s0, s1, s2, s3 uint
		s0, c = bits.Add(uint(x[0]), uint(y[0]), c)
		s1, c = bits.Add(uint(x[1]), uint(y[1]), c)
		s2, c = bits.Add(uint(x[2]), uint(y[2]), c)
		s3, c = bits.Add(uint(x[3]), uint(y[3]), c)
		z[0], z[1], z[2], z[3] = big.Word(s0), big.Word(s1), big.Word(s2), big.Word(s3)
	}
	for ; i < len(z); i++ {
		var s uint
		s, c = bits.Add(uint(x[i]), uint(y[i]), c)
		z[i] = big.Word(s)
	}
	return big.Word(c)
}

// subGo sets z = x - y - borrow over equal lengths.
func subGo(z, x, y []big.Word, borrow big.Word) big.Word {
	b := uint(borrow)
	x, y = x[:len(z)], y[:len(z)]
	i := 0
	for ; i+4 <= len(z); i += 4 {
		z, x, y := z[i:i+4:i+4], x[i:i+4:i+4], y[i:i+4:i+4]
		var d0, d1, d2, d3 uint
		d0, b = bits.Sub(uint(x[0]), uint(y[0]), b)
		d1, b = bits.Sub(uint(x[1]), uint(y[1]), b)
		d2, b = bits.Sub(uint(x[2]), uint(y[2]), b)
		d3, b = bits.Sub(uint(x[3]), uint(y[3]), b)
		z[0], z[1], z[2], z[3] = big.Word(d0), big.Word(d1), big.Word(d2), big.Word(d3)
	}
	for ; i < len(z); i++ {
		var d uint
		d, b = bits.Sub(uint(x[i]), uint(y[i]), b)
		z[i] = big.Word(d)
	}
	return big.Word(b)
}

// mulWordGo sets z = x*w + carry over equal lengths and returns the top limb.
func mulWordGo(z, x []big.Word, w, carry big.Word) big.Word {
	z = z[:len(x)]
	for i, xi := range x {
		hi, lo := bits.Mul(uint(xi), uint(w))
		lo, c := bits.Add(lo, uint(carry), 0)
		hi, _ = bits.Add(hi, 0, c)
		z[i], carry = big.Word(lo), big.Word(hi)
	}
	return carry
}

// addMulWordGo adds x*w + carry to z and returns the top limb. Nothing overflows,
// as (B-1)² + 2(B-1) = B² - 1.
func addMulWordGo(z, x []big.Word, w, carry big.Word) big.Word {
	z = z[:len(x)]
	for i, xi := range x {
		hi, lo := bits.Mul(uint(xi), uint(w))
		lo, c := bits.Add(lo, uint(z[i]), 0)
		hi, _ = bits.Add(hi, 0, c)
		lo, c = bits.Add(lo, uint(carry), 0)
		hi, _ = bits.Add(hi, 0, c)
		z[i], carry = big.Word(lo), big.Word(hi)
	}
	return carry
}

// subMulWordGo subtracts x*w + borrow from z and returns the limb that it
// borrows, which fits by the same bound.
func subMulWordGo(z, x []big.Word, w, borrow big.Word) big.Word {
	z = z[:len(x)]
	for i, xi := range x {
		hi, lo := bits.Mul(uint(xi), uint(w))
		lo, b := bits.Sub(uint(z[i]), lo, 0)
		hi, _ = bits.Add(hi, 0, b)
		lo, b = bits.Sub(lo, uint(borrow), 0)
		hi, _ = bits.Add(hi, 0, b)
		z[i], borrow = big.Word(lo), big.Word(hi)
	}
	return borrow
}

// funnelUpGo sets z to the low limbs of x >> s, for 0 < s < Bits and an x that is
// one limb longer. It starts from the bottom, so z may lie at or below x.
func funnelUpGo(z, x []big.Word, s uint) {
	x = x[:len(z)+1]
	for i := range z {
		z[i] = x[i]>>(s%Bits) | x[i+1]<<(-s%Bits)
	}
}

// funnelDownGo is funnelUpGo from the top, so z may lie above x.
func funnelDownGo(z, x []big.Word, s uint) {
	x = x[:len(z)+1]
	for i := len(z) - 1; i >= 0; i-- {
		z[i] = x[i]>>(s%Bits) | x[i+1]<<(-s%Bits)
	}
}
