package verify

import "math/bits"

// A modulus is an odd number below 2^61. Its methods take and return values
// below it, unless they say otherwise.
type modulus struct {
	m       uint64
	inverse uint64 // of m, modulo 2^64
}

func newModulus(m uint64) modulus {
	// 3m xor 2 is right in its last five bits, and each Newton step doubles that.
	inverse := 3*m ^ 2
	inverse *= 2 - m*inverse
	inverse *= 2 - m*inverse
	inverse *= 2 - m*inverse
	inverse *= 2 - m*inverse
	return modulus{m, inverse}
}

// mulAdd returns a·b + c for any b and c. The sum is below m·2^64, as Div64 needs.
func (p modulus) mulAdd(a, b, c uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	_, rest := bits.Div64(hi+carry, lo, p.m)
	return rest
}

func (p modulus) mul(a, b uint64) uint64 { return p.mulAdd(a, b, 0) }

func (p modulus) add(a, b uint64) uint64 { return p.fold(a + b) }

func (p modulus) sub(a, b uint64) uint64 { return p.fold(a + p.m - b) }

// fold reduces a value below 2m.
func (p modulus) fold(a uint64) uint64 { return min(a, a-p.m) }

func (p modulus) pow(a, n uint64) uint64 {
	power := 1 % p.m
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = p.mul(power, a)
		}
		a = p.mul(a, a)
	}
	return power
}

// divide returns a/b. It needs a prime modulus and b != 0.
func (p modulus) divide(a, b uint64) uint64 { return p.mul(a, p.pow(b, p.m-2)) }

// signed returns the residue of any a.
func (p modulus) signed(a int64) uint64 { return p.fold(uint64(a%int64(p.m)) + p.m) }

// montgomery returns (hi·2^64 + lo)/2^64 modulo m, in (0, 2m), for hi < m. The
// multiple of m that it subtracts has the same low word, and a high one below m.
func (p modulus) montgomery(hi, lo uint64) uint64 {
	multiple, _ := bits.Mul64(lo*p.inverse, p.m)
	return hi + p.m - multiple
}
