// Package field is scalar arithmetic modulo one 64-bit number, and the roots of
// unity modulo a prime.
package field

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

// A Modulus is a number m >= 2 with its reciprocal. Operands and results lie in
// [0, m) unless a method says otherwise.
type Modulus struct {
	M          uint64
	shift      uint   // leading zeros of M
	normal     uint64 // M << shift
	reciprocal uint64 // ⌊(2^128 - 1)/normal⌋ - 2^64
}

// NewModulus needs m >= 2.
func NewModulus(m uint64) Modulus {
	shift := uint(bits.LeadingZeros64(m))
	normal := m << shift
	return Modulus{m, shift, normal, limb.Reciprocal64(normal)}
}

// Add returns a + b.
func (m *Modulus) Add(a, b uint64) uint64 { return m.Sub(a, m.M-b) }

// Sub returns a - b. It also takes b = m.
func (m *Modulus) Sub(a, b uint64) uint64 {
	d, borrow := bits.Sub64(a, b, 0)
	return d + m.M&-borrow
}

// Neg returns -a.
func (m *Modulus) Neg(a uint64) uint64 { return m.Sub(0, a) }

// Mul returns a·b. Only a must be reduced.
func (m *Modulus) Mul(a, b uint64) uint64 {
	return m.remainder(bits.Mul64(a<<(m.shift&63), b))
}

// Reduce returns hi·2^64 + lo modulo m, for hi < m and any lo.
func (m *Modulus) Reduce(hi, lo uint64) uint64 {
	s := m.shift & 63
	return m.remainder(hi<<s|lo>>1>>(63-s), lo<<s)
}

// remainder divides (hi, lo), with hi < normal, by normal and undoes the shift.
func (m *Modulus) remainder(hi, lo uint64) uint64 {
	_, r := limb.Div64(hi, lo, m.normal, m.reciprocal)
	return r >> (m.shift & 63)
}

// Pow returns a to the power n.
func (m *Modulus) Pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = m.Mul(power, a)
		}
		a = m.Mul(a, a)
	}
	return power
}

// Inverse returns 1/a, and false if a shares a factor with m.
func (m *Modulus) Inverse(a uint64) (uint64, bool) {
	// This is Euclid's algorithm with unsigned cofactors. Modulo m, r1 = u1·a and r0 = -u0·a while
	// positive is set, and the signs are the other way round while it is not.
	r0, r1, u0, u1, positive := m.M, a, uint64(0), uint64(1), true
	for r1 > 1 {
		q := r0 / r1
		r0, r1, u0, u1, positive = r1, r0-q*r1, u1, u0+q*u1, !positive
	}
	if !positive {
		u1 = m.M - u1
	}
	return u1, r1 == 1
}

// Quotient returns ⌊w·2^64/m⌋, which MulLazy needs beside w.
func (m *Modulus) Quotient(w uint64) uint64 {
	q, _ := limb.Div64(w<<(m.shift&63), 0, m.normal, m.reciprocal)
	return q
}

// MulLazy returns a number in [0, 2m) that is congruent to y·w modulo m. It needs m < 2^63 and
// quotient = Quotient(w), and takes any y.
//
// This is Shoup's product. quotient/2^64 is below w/m by less than 2^-64, so the estimate q of
// y·w/m is too small by less than 2.
func MulLazy(y, w, quotient, m uint64) uint64 {
	q, _ := bits.Mul64(y, quotient)
	return y*w - q*m
}

// IsPrime reports whether m is prime. The test behind it is exact below 2^64.
func IsPrime(m uint64) bool { return new(big.Int).SetUint64(m).ProbablyPrime(0) }
