// Package modexp computes modular powers. It chooses, from the shape of the job,
// among the forms of package residue and a split of an even modulus.
package modexp

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// Worthwhile reports whether this package beats math/big for x^y modulo m != 0.
func Worthwhile(t *tuning.Thresholds, x, y, m []big.Word) bool {
	switch limits := &t.Modular; {
	case len(x) == 0 || len(y) == 0 || limb.IsOne(x):
		return false
	case limb.IsOne(y):
		return len(m) >= limits.ExpShort && len(x) > len(m) // It is one division.
	case len(m) == 1:
		return true
	case len(y) == 1 && y[0] < leastLongExponent && uint64(y[0])*uint64(len(x)) < uint64(shortestPower(limits, m)):
		return false // The power is so short that even the tests below would show.
	case isLong(x, y, m) && (len(m) < limits.Remainders || residue.SuitsSpecial(t, m)):
		return true
	case len(y) > 1:
		return len(m) >= limits.Exp
	default:
		return len(m) >= limits.ExpShort && float64(y[0])*float64(limb.BitLen(x)) >= float64(shortestPower(limits, m)*limb.Bits)
	}
}

// An exponent below leastLongExponent takes at most three squarings. For a short modulus, that is
// too few for isLong to hold. So Worthwhile can skip that test, whose time matters only there.
const leastLongExponent = 16

// shortestPower is the length that x^y must reach, before any reduction, for our plain
// products to gain more than setting up costs.
func shortestPower(limits *tuning.Modular, m []big.Word) int {
	return limits.ExpShort + min(len(m), 2*limits.ExpShort)
}

// NeedsNoReduction reports whether x^y, for x != 0, is sure to be smaller than m in size.
func NeedsNoReduction(x, y, m *big.Int) bool {
	return x.Sign() != 0 && y.IsUint64() && y.Uint64() <= uint64((m.BitLen()-1)/x.BitLen())
}

// isLong reports whether a power takes enough squarings to repay converting into Montgomery's form
// and back. The first squarings of a short base do not count, since on plain numbers they would
// cost next to nothing.
func isLong(x, y, m []big.Word) bool {
	if len(y) > 1 {
		return true
	}
	// least is the number of squarings that repay the conversion. That takes a division, which
	// costs as much as one plain step. Below 8 limbs, setting up costs a few steps more. An even
	// modulus has to be split as well, which doubles the count.
	least := 2
	if len(m) < 8 {
		least = 4
	}
	if m[0]&1 == 0 {
		least *= 2
	}
	squarings := bits.Len(uint(y[0])) - 1
	if squarings < least {
		return false
	}
	// So many squarings double the length of x until it is about that of m.
	cheap := max(bits.Len(uint(limb.BitLen(m)))-bits.Len(uint(limb.BitLen(x))), 0)
	return squarings-cheap >= max(least, cheap)
}

// Up to stackLimbs in the modulus, zeroing an array on the stack costs less than borrowing
// scratch memory.
const stackLimbs = 16

// Exp returns x^|y| modulo |m| in [0, |m|), for m != 0.
func Exp(e *mul.Engine, x, y, m *big.Int) *big.Int { return Set(e, new(big.Int), x, y, m) }

// Set sets z to Exp(x, y, m), in z's own limbs if they have room, and returns z. No
// operand escapes, so they may stay on the caller's stack.
func Set(e *mul.Engine, z, x, y, m *big.Int) *big.Int {
	base, exponent, modulus := x.Bits(), y.Bits(), m.Bits()
	switch {
	case limb.IsOne(modulus):
		return z.SetInt64(0)
	case len(exponent) == 0:
		return z.SetInt64(1)
	case len(base) == 0 || limb.IsPowerOfTwo(modulus) && vanishes(base, exponent, uint(limb.BitLen64(modulus)-1)):
		return z.SetInt64(0)
	}
	n, oddExponent, negative := len(modulus), exponent[0]&1 == 1, x.Sign() < 0
	if n == 1 {
		p := powerModWord(e, base, exponent, modulus[0])
		if negative && oddExponent && p != 0 {
			p = modulus[0] - p
		}
		return z.SetUint64(uint64(p))
	}
	var stack [3 * stackLimbs]big.Word
	room := stack[:]
	if n > stackLimbs {
		block := scratch.Get(3 * n)
		defer block.Release()
		room = block.Words(3 * n)
	}
	result := room[:n]
	base, negated := shortestBase(e, room[n:3*n], base, modulus)
	switch {
	case len(base) == 0 || limb.IsOne(base) || limb.IsOne(exponent):
		limb.Set(result, base)
	case soonVanishes(e, result, base, exponent, modulus):
		// The condition has set the result to zero.
	case splits(e.Tuning, base, exponent, modulus):
		splitPower(e, result, base, exponent, modulus, limb.TrailingZeros(modulus))
	default:
		power(e, result, base, exponent, modulus)
	}
	if negative != negated && oddExponent && len(limb.Trim(result)) > 0 {
		limb.Sub(result, modulus, result)
	}
	return limb.CopyToInt(z, result, false)
}

// powerModWord returns x^y modulo m > 1, for trimmed x > 0 and y > 0.
func powerModWord(e *mul.Engine, x, y []big.Word, m big.Word) big.Word {
	if m&(m-1) != 0 {
		return residue.WordPow(e.Team, x, y, m)
	}
	var p [1]big.Word
	lowPower(e, p[:], x, y, uint(bits.TrailingZeros(uint(m))))
	return p[0]
}

// shortestBase returns the remainder r of x by m, trimmed. If m - r has fewer limbs, it returns
// that instead and reports that the base is negated. So m - 1, m and m + 1 need no product at
// all, and their neighbours start with short ones. It works in room, which is twice as long as m.
func shortestBase(e *mul.Engine, room, x, m []big.Word) (base []big.Word, negated bool) {
	n := len(m)
	rest, spare := room[:n], room[n:]
	switch {
	case limb.Cmp(x, m) < 0:
	case len(x) == n && x[n-1]/2 < m[n-1]: // x < 2m
		limb.Sub(rest, x, m)
		x = limb.Trim(rest)
	default:
		div.Privately(e, nil, rest, x, m)
		x = limb.Trim(rest)
	}
	// The difference can lose a limb only if the top limbs are within one of each other.
	if len(x) == n && m[n-1]-x[n-1] <= 1 || len(x) == n-1 && m[n-1] == 1 {
		limb.Sub(spare, m, x)
		if difference := limb.Trim(spare); len(difference) < len(x) {
			return difference, true
		}
	}
	return x, false
}

// power sets z = x^y modulo m, for trimmed x > 0, y > 0 and m > 1.
func power(e *mul.Engine, z, x, y, m []big.Word) {
	var ring residue.Ring
	long := isLong(x, y, m)
	if long || len(m) == 1 {
		ring.Init(e, m, 2)
	} else {
		ring.InitPlain(e, m, 2)
	}
	defer ring.Release()
	if !long || len(x) > 1 || x[0] != 2 {
		limb.Set(z, limb.Trim(ring.PowValue(x, y)))
		return
	}
	p := ring.New()
	ring.PowOfTwo(p, y)
	limb.Set(z, limb.Trim(ring.Value(p)))
}
