// Package modexp computes modular powers. It chooses, from the shape of the job,
// among the forms of package residue and a split of an even modulus.
package modexp

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/residue"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// Worthwhile reports whether this package beats math/big for x^y modulo m != 0.
func Worthwhile(t *tuning.Thresholds, x, y, m []big.Word) bool {
	switch limits := &t.Modular; {
	case len(x) == 0 || len(y) == 0 || len(x) == 1 && x[0] == 1:
		return false
	case len(y) == 1 && y[0] == 1:
		return len(m) >= limits.ExpShort && len(x) > len(m) // It is one division.
	case len(m) == 1:
		return true
	case len(y) == 1 && y[0] < 16 && uint64(y[0])*uint64(len(x)) < uint64(shortestPower(limits, m)):
		return false // The power is so short that even the tests below would show.
	case len(m) < limits.Remainders && isLong(x, y, m):
		return true
	case len(y) > 1:
		return len(m) >= limits.Exp
	default:
		return len(m) >= limits.ExpShort && float64(y[0])*float64(limb.BitLen(x)) >= float64(shortestPower(limits, m)*limb.Bits)
	}
}

// shortestPower is the length that x^y must reach, before any reduction, for our plain
// products to gain more than setting up costs.
func shortestPower(limits *tuning.Modular, m []big.Word) int {
	return limits.ExpShort + min(len(m), 2*limits.ExpShort)
}

// NeedsNoReduction reports whether x^y, for x != 0, is sure to be smaller than m in size.
func NeedsNoReduction(x, y, m *big.Int) bool {
	return x.Sign() != 0 && y.IsUint64() && y.Uint64() < uint64(m.BitLen()/x.BitLen())
}

// isLong reports whether a power repays the way into Montgomery's form and out.
// The first squarings of a short base do not count, since as plain numbers they
// would cost next to nothing.
func isLong(x, y, m []big.Word) bool {
	if len(y) > 1 {
		return true
	}
	// The way in is a division, as dear as one plain step. Below 8 limbs,
	// setting up costs a few steps more, and twice that with the split of an even one.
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
	short := max(bits.Len(uint(limb.BitLen(m)))-bits.Len(uint(limb.BitLen(x))), 0)
	return squarings-short >= max(least, short)
}

// Exp returns x^|y| modulo |m| in [0, |m|), for m != 0.
func Exp(e *mul.Engine, x, y, m *big.Int) *big.Int { return Set(e, new(big.Int), x, y, m) }

// Set sets z to Exp(x, y, m), in z's own limbs if they have room, and returns z. No
// operand escapes, so they may stay on the caller's stack.
func Set(e *mul.Engine, z, x, y, m *big.Int) *big.Int {
	var view big.Int
	switch {
	case m.BitLen() == 1:
		return z.SetInt64(0)
	case y.Sign() == 0:
		return z.SetInt64(1)
	case x.Sign() == 0:
		return z.SetInt64(0)
	}
	n := len(m.Bits())
	if n == 1 {
		modulus := m.Bits()[0]
		p := residue.WordPow(e.Team, x.Bits(), y.Bits(), modulus)
		if x.Sign() < 0 && y.Bits()[0]&1 == 1 && p != 0 {
			p = modulus - p
		}
		return z.SetUint64(uint64(p))
	}
	block := scratch.Get(n)
	defer block.Release()
	result := block.Words(n)
	if splits(e.Tuning, x.Bits(), y.Bits(), m.Bits()) {
		splitPower(e, result, x.Bits(), y.Bits(), m.Bits(), m.TrailingZeroBits())
	} else {
		power(e, result, x.Bits(), y.Bits(), m.Bits())
	}
	if x.Sign() < 0 && y.Bits()[0]&1 == 1 && len(limb.Trim(result)) > 0 {
		limb.Sub(result, m.Bits(), result)
	}
	return z.Set(view.SetBits(result))
}

// power sets z = x^y modulo m, for trimmed x > 0, y > 0 and m > 1.
func power(e *mul.Engine, z, x, y, m []big.Word) {
	var ring residue.Ring
	long := isLong(x, y, m)
	if long || len(m) == 1 {
		ring.Init(e, m, 1)
	} else {
		ring.InitPlain(e, m, 1)
	}
	defer ring.Release()
	p := ring.New()
	if long && len(x) == 1 && x[0] == 2 {
		ring.PowOfTwo(p, y)
	} else {
		ring.Set(p, x)
		ring.Pow(p, p, y)
	}
	limb.Set(z, limb.Trim(ring.Value(p)))
}
