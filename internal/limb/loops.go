package limb

import (
	"math/big"
	"math/bits"
)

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

// MulWord sets z = x*w + carry over equal lengths and returns the top limb.
func MulWord(z, x []big.Word, w, carry big.Word) big.Word {
	z = z[:len(x)]
	for i, xi := range x {
		hi, lo := bits.Mul(uint(xi), uint(w))
		lo, c := bits.Add(lo, uint(carry), 0)
		hi, _ = bits.Add(hi, 0, c)
		z[i], carry = big.Word(lo), big.Word(hi)
	}
	return carry
}

// AddMulWord sets z = z + x*w over equal lengths and returns the top limb.
// Nothing overflows: (B-1)² + 2(B-1) = B² - 1.
func AddMulWord(z, x []big.Word, w big.Word) (carry big.Word) {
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

// ShiftLeft sets z = x << s over equal lengths, for s < Bits, and returns the
// bits shifted out.
func ShiftLeft(z, x []big.Word, s uint) (out big.Word) {
	if s == 0 {
		Set(z, x)
		return 0
	}
	z = z[:len(x)]
	for i, xi := range x {
		z[i], out = xi<<(s%Bits)|out, xi>>(-s%Bits)
	}
	return out
}

// ShiftRight sets z = x >> s over equal lengths, for s < Bits.
func ShiftRight(z, x []big.Word, s uint) {
	if s == 0 || len(x) == 0 {
		Set(z, x)
		return
	}
	low, above := x[0], x[1:]
	for i, xi := range above {
		z[i], low = low>>(s%Bits)|xi<<(-s%Bits), xi
	}
	z[len(above)] = low >> s
}
