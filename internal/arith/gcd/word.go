package gcd

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

// A difference in length of lopsidedBits takes about as long to remove by binary steps as
// by one division.
const lopsidedBits = 8

// wordGCD returns the greatest common divisor of a and b > 0 by the binary method,
// whose steps take a third of the time of a division.
func wordGCD(a, b uint) uint {
	// One division stands in for all the steps that a much smaller a would take.
	if a != 0 && a < b>>lopsidedBits {
		a, b = b%a, a
	}
	if a == 0 {
		return b
	}
	twos := bits.TrailingZeros(a | b)
	a, b = oddPart(a), oddPart(b)
	for a != b {
		// The zeros of a - b are counted while its sign is settled.
		zeros := uint(bits.TrailingZeros(a - b))
		a, b = distanceAndLeast(a, b)
		a >>= zeros % limb.Bits
	}
	return a << twos
}

func oddPart(x uint) uint { return x >> bits.TrailingZeros(x) }

// distanceAndLeast returns |a - b| and the smaller of the two, without a branch.
func distanceAndLeast(a, b uint) (distance, least uint) {
	least = min(a, b)
	return max(a, b) - least, least
}

// wordJacobi returns the Jacobi symbol (a/b) for odd b, negated if bit 1 of flips
// is set. It takes wordGCD's steps.
func wordJacobi(a, b, flips uint) int {
	for a != 0 {
		zeros := uint(bits.TrailingZeros(a))
		a >>= zeros % limb.Bits
		difference, swaps := bits.Sub(a, b, 0)
		flips ^= twosFlip(zeros, b) ^ -swaps&a&b
		a, b = difference^-swaps+swaps, min(a, b)
	}
	if b != 1 {
		return 0
	}
	return 1 - int(flips&2)
}

// twosFlip has bit 1 set if (2/b)^twos is -1: for an odd power, and b = 3 or 5
// modulo 8.
func twosFlip(twos, b uint) uint { return twos << 1 & (b ^ b>>1) }

// lastSteps takes Euclid's divisions on a and b > 0, up to the one that leaves no remainder. That
// one's divisor is the GCD g. second reports whether g is in b's place in the pair, and not in
// a's.
//
// The columns of m sum to less than B, though its rows may reach B/2. After a step
// the number just reduced is g, and its column is the smaller. The other number is
// at least 2g, so that its column sums to at most (a + b)/2.
func lastSteps(a, b uint) (m wordMatrix, g uint, second bool) {
	m = wordMatrix{m00: 1, m11: 1}
	for {
		q := a / b
		if a %= b; a == 0 {
			return m, b, true
		}
		m.m01, m.m11 = m.m01+q*m.m00, m.m11+q*m.m10
		q = b / a
		if b %= a; b == 0 {
			return m, a, false
		}
		m.m00, m.m10 = m.m00+q*m.m01, m.m10+q*m.m11
	}
}
