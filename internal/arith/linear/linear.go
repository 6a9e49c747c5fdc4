// Package linear adds and shifts signed integers on the loops of package limb, or
// by math/big where those are not the faster.
//
// A destination may be an operand. It keeps its limbs exactly when math/big would.
// limb.SetInt is spelt out here, since it does not inline and its call would be a tenth
// of the time.
package linear

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// Unequal lengths take two more calls than math/big makes, which the shorter operand repays
// from unequalLimbs.
const unequalLimbs = 32

// Add sets z = x + sign·y, for a sign of +1 or -1.
func Add(z, x, y *big.Int, sign int) {
	a, b := x.Bits(), y.Bits()
	if !limb.Fast() || len(a) != len(b) && min(len(a), len(b)) < unequalLimbs || len(a) == 0 || straddles(z, a) || straddles(z, b) {
		if sign > 0 {
			z.Add(x, y)
		} else {
			z.Sub(x, y)
		}
		return
	}
	var result []big.Word
	negative := x.Sign() < 0
	if x.Sign() == sign*y.Sign() {
		if len(a) < len(b) {
			a, b = b, a
		}
		result = limb.Room(z, len(a)+1)
		if isShortPair(a, b) {
			result[len(a)] = limb.AddInOneCall(result[:len(a)], a, b)
		} else {
			result[len(a)] = limb.Add(result[:len(a)], a, b)
		}
	} else {
		if isLess(a, b) {
			a, b, negative = b, a, !negative
		}
		result = limb.Room(z, len(a))
		if isShortPair(a, b) {
			limb.SubInOneCall(result, a, b)
		} else {
			limb.Sub(result, a, b)
		}
	}
	if z.SetBits(result); negative {
		z.Neg(z)
	}
}

// straddles reports whether z's array overlaps x at an offset. What comes of that depends on the
// order of the loads and stores, so only math/big can give math/big's result.
func straddles(z *big.Int, x []big.Word) bool {
	own := z.Bits()
	return limb.Straddles(own[:cap(own)], x)
}

func isShortPair(a, b []big.Word) bool { return len(a) == len(b) && len(a) <= limb.OneCallLimbs }

// isLess is limb.Cmp for trimmed numbers that are not zero, short enough to inline.
func isLess(a, b []big.Word) bool {
	if len(a) != len(b) {
		return len(a) < len(b)
	}
	i := len(a) - 1
	for i > 0 && a[i] == b[i] {
		i--
	}
	return a[i] < b[i]
}

// shiftLimbs is the length from which the vectors of a shift repay its calls.
const shiftLimbs = 9

// Lsh sets z = x << s.
func Lsh(z, x *big.Int, s uint) {
	a := x.Bits()
	if !limb.Fast() || len(a) < shiftLimbs || s%limb.Bits == 0 || straddles(z, a) {
		z.Lsh(x, s)
		return
	}
	whole, negative := int(s/limb.Bits), x.Sign() < 0
	top := len(a) + whole
	result := limb.Room(z, top+1)
	result[top] = limb.ShiftLeft(result[whole:top], a, s%limb.Bits)
	if whole > 0 {
		clear(result[:whole])
	}
	if z.SetBits(result); negative {
		z.Neg(z)
	}
}

// Rsh sets z = x >> s, rounded down.
func Rsh(z, x *big.Int, s uint) {
	a, whole := x.Bits(), s/limb.Bits
	if !limb.Fast() || uint(len(a)) < whole+shiftLimbs || s%limb.Bits == 0 || straddles(z, a) {
		z.Rsh(x, s)
		return
	}
	negative := x.Sign() < 0
	roundsAway := negative && x.TrailingZeroBits() < s
	result := limb.Room(z, len(a[whole:]))
	limb.ShiftRight(result, a[whole:], s%limb.Bits)
	if roundsAway {
		limb.AddWord(result, result, 1) // The shift has made room for the carry.
	}
	if z.SetBits(result); negative {
		z.Neg(z)
	}
}
