// Package linear adds and shifts signed integers on the loops of package limb, or
// by math/big where those are not the faster.
//
// A destination may be an operand. It keeps its limbs exactly when math/big would.
// limb.SetInt is spelt out here, since it does not inline and its call would be a tenth
// of the time.
package linear

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

const (
	// Up to loopedLimbs, a loop in Go is over before a call of assembly has begun.
	loopedLimbs = 4
	// If longer operands differ in length, our sum takes two more calls than math/big's does. Our
	// faster loop makes up for those once the shorter operand has unequalLimbs.
	unequalLimbs = 32
)

// Add sets z = x + sign·y, for a sign of +1 or -1.
func Add(z, x, y *big.Int, sign int) {
	a, b := x.Bits(), y.Bits()
	if len(a) == 1 && len(b) == 1 {
		addLimbs(z, x.Sign(), a[0], sign*y.Sign(), b[0])
		return
	}
	if !limb.Fast() || len(a) != len(b) && min(len(a), len(b)) < unequalLimbs && max(len(a), len(b)) > loopedLimbs ||
		straddles(z, a) || straddles(z, b) || len(a) == 0 || len(b) == 0 {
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
		switch {
		case len(a) <= loopedLimbs:
			result[len(a)] = addInLoop(result, a, b)
		case isShortPair(a, b):
			result[len(a)] = limb.AddInOneCall(result[:len(a)], a, b)
		default:
			result[len(a)] = limb.Add(result[:len(a)], a, b)
		}
	} else {
		if isLess(a, b) {
			a, b, negative = b, a, !negative
		}
		result = limb.Room(z, len(a))
		switch {
		case len(a) <= loopedLimbs:
			subInLoop(result, a, b)
		case isShortPair(a, b):
			limb.SubInOneCall(result, a, b)
		default:
			limb.Sub(result, a, b)
		}
	}
	z.SetBits(result)
	if negative {
		z.Neg(z)
	}
}

// addLimbs is Add for two numbers of one limb each, which most numbers in most programs are.
func addLimbs(z *big.Int, xSign int, x big.Word, ySign int, y big.Word) {
	var result []big.Word
	if xSign == ySign {
		sum, carry := bits.Add(uint(x), uint(y), 0)
		result = limb.Room(z, 2)
		result[0], result[1] = big.Word(sum), big.Word(carry)
	} else {
		if x < y {
			x, y, xSign = y, x, ySign
		}
		result = limb.Room(z, 1)
		result[0] = x - y
	}
	z.SetBits(result)
	if xSign < 0 {
		z.Neg(z)
	}
}

// addInLoop is limb.Add, short enough to inline.
func addInLoop(z, x, y []big.Word) big.Word {
	var sum, carry uint
	for i, w := range x {
		sum, carry = bits.Add(uint(w), limbAt(y, i), carry)
		z[i] = big.Word(sum)
	}
	return big.Word(carry)
}

// subInLoop is limb.Sub for x >= y, short enough to inline.
func subInLoop(z, x, y []big.Word) {
	var difference, borrow uint
	for i, w := range x {
		difference, borrow = bits.Sub(uint(w), limbAt(y, i), borrow)
		z[i] = big.Word(difference)
	}
}

func limbAt(x []big.Word, i int) uint {
	if i < len(x) {
		return uint(x[i])
	}
	return 0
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
	z.SetBits(result)
	if negative {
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
	z.SetBits(result)
	if negative {
		z.Neg(z)
	}
}
