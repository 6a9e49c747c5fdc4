package div

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Two kinds of operand let a division skip most of its work: a divisor with zero limbs at its low
// end, and a dividend that is little more than a shifted multiple of the divisor. A look at one
// limb rules out each kind for ordinary operands.

// hasShortcut reports whether takeShortcuts may gain anything.
func hasShortcut(x, d []big.Word) bool { return d[0] == 0 || MayBeSpecial(d) || hasGap(x, d) }

// takeShortcuts does what the structure of x and d makes easy, with the arguments of Limbs. It
// returns the operands of the division that is left to do, unless it is done.
func takeShortcuts(e *mul.Engine, q, r, x, d []big.Word) (leftR, leftX, leftD []big.Word, done bool) {
	if limb.Straddles(r, x) || limb.Straddles(r, d) {
		return r, x, d, false // Copying to r could spoil limbs that are still to be read.
	}
	// Dropping d's low zero limbs, and as many limbs of x, leaves the quotient as it is. The limbs
	// that x loses are the low limbs of the remainder.
	zeros := limb.LowZeros(d)
	if r != nil {
		limb.Set(r[:zeros], x[:zeros])
		r = r[zeros:]
	}
	x, d = x[zeros:], d[zeros:]
	var special Special
	if special.setFor(e, x, d) {
		special.quoRem(e.Team, q, r, x)
		return r, x, d, true
	}
	return r, x, d, hasGap(x, d) && tryShiftedMultiple(e, q, r, x, d)
}

const (
	// factorLimbs is the most limbs that tryShiftedMultiple allows for its factor.
	factorLimbs = 3
	// tryShiftedMultiple is tried only if both divisor and quotient have gapLimbs. A try that
	// fails then adds a few percent to the division at most.
	gapLimbs = 32
)

// hasGap reports whether x may have the form that tryShiftedMultiple looks for. It tests one limb,
// which lies just below the multiple of d, and so is zero in that form:
//
//	x = | c·d | 0 0 0 0 0 0 | low |
func hasGap(x, d []big.Word) bool {
	return len(d) >= gapLimbs && len(x)-len(d) >= gapLimbs && x[len(x)-len(d)-factorLimbs] == 0
}

// tryShiftedMultiple divides x = c·d·B^k + low, for a c of a few limbs and a low that is
// shorter than d. It reports whether x had that form, and otherwise writes nothing.
func tryShiftedMultiple(e *mul.Engine, q, r, x, d []big.Word) bool {
	k := len(x) - len(d) - factorLimbs + 1
	high := x[k:]
	// Cutting both high and d at the same limb leaves c·d short by less than c. So a division
	// of their tops has a remainder no longer than c, which rules out nearly all other x.
	var c [factorLimbs]big.Word
	var topRest [factorLimbs + 2]big.Word
	cut := len(d) - len(topRest)
	short(e, nil, topRest[:], high[cut:], 0, d[cut:], exactly)
	if len(limb.Trim(topRest[:])) > factorLimbs {
		return false
	}
	var rest scratch.Nat
	defer rest.Release()
	short(e, c[:], rest.Reserve(len(d)), high, 0, d, exactly)
	low := limb.Trim(x[:k])
	if len(limb.Trim(rest.Limbs)) > 0 || len(low) >= len(d) {
		return false
	}
	if r != nil {
		limb.Set(r, low)
	}
	if q != nil {
		limb.Set(q[:k], nil)
		copy(q[k:], c[:])
	}
	return true
}
