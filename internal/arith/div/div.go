// Package div divides in a small multiple of the time of a product.
//
// Short numbers are divided as at school, one limb of the quotient at a time (rows.go). Long ones
// are divided in steps that each find many limbs (divisor.go). First Newton's iteration finds the
// reciprocal of the divisor, to the length of one step (reciprocal.go). Each step then takes two
// products. The top of the remainder times the reciprocal estimates the next limbs of the
// quotient, and that estimate times the divisor gives the next remainder. Estimates carry one
// extra limb, called a guard limb. So the divisor need not be shifted, and a step needs at most
// one correction.
//
// Zero limbs at the low end of a divisor take no part in any of this (shortcuts.go). That
// shortens a power of ten by 30%, and makes a power of two one limb, and so a shift. A divisor
// such as 2^k - 1 or 3·2^k + 1 takes linear time (special.go), and one that a program uses
// again and again keeps its reciprocal (repeats.go).
//
// B is the limb base throughout.
package div

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

// Worthwhile reports whether a reciprocal pays for a division of these lengths.
func Worthwhile(t *tuning.Thresholds, xLimbs, yLimbs int) bool {
	// Long division costs the product of the two lengths, so that product is what must
	// repay the reciprocal. Each length also has a least value of its own.
	limits, m := &t.Quotient, xLimbs-yLimbs
	return yLimbs >= limits.Barrett && m >= limits.DivShort && uint64(m)*uint64(yLimbs) >= uint64(limits.Div)*uint64(limits.Div)
}

// Limbs sets q and r to the quotient and the remainder of x by d, which is trimmed,
// not zero, and no longer than x. q is nil or has len(x)-len(d)+1 limbs, and r is nil
// or has len(d). Both may overlap x, and r may overlap d. Only d escapes.
func Limbs(e *mul.Engine, q, r, x, d []big.Word) {
	if hasShortcut(x, d) {
		var done bool
		if r, x, d, done = takeShortcuts(e, q, r, x, d); done {
			return
		}
	}
	if !Worthwhile(e.Tuning, len(x), len(d)) {
		short(e, q, r, x, 0, d, exactly)
		return
	}
	divisor := Divisor{limbs: d}
	defer divisor.Release()
	divisor.prepareOnce(e, len(x)-len(d)+1, r != nil)
	divisor.divideUnseen(e, q, r, x, 0)
}

// Privately is Limbs, but lets none of its slices escape, so they may lie on the caller's
// stack. For that, a division that may use other threads copies q and d.
func Privately(e *mul.Engine, q, r, x, d []big.Word) {
	if !Worthwhile(e.Tuning, len(x), len(d)) {
		Short(e, q, r, x, d)
		return
	}
	block := scratch.Get(len(q) + len(d))
	defer block.Release()
	quotient, divisor := block.Words(len(q)), block.Words(len(d)) // For a nil q, so is quotient.
	limb.Set(divisor, d)
	Limbs(e, quotient, r, x, divisor)
	limb.Set(q, quotient)
}

// Estimate sets q to x·B^shift/d rounded down, or to one less, which saves the
// last remainder. d must be trimmed and not zero, and q must have room for the
// quotient.
func Estimate(e *mul.Engine, q, x []big.Word, shift int, d []big.Word) {
	divisor := Divisor{limbs: d}
	defer divisor.Release()
	if Worthwhile(e.Tuning, len(q)+len(d)-1, len(d)) {
		divisor.prepareOnce(e, len(q), false)
	}
	divisor.Estimate(e, q, x, shift)
}

// prepareOnce readies d for a single quotient of m limbs, and for its remainder if that is wanted.
func (d *Divisor) prepareOnce(e *mul.Engine, m int, remainder bool) {
	steps := stepCount(e.Tuning, m, len(d.limbs))
	remainders := steps
	if !remainder {
		remainders--
	}
	// The reciprocal and the divisor are prepared if several steps use them, and the steps are long
	// enough that a transform may serve. Prepared and wrapped products reach a transform sooner than
	// plain ones, so this test is generous, and package mul has the last word.
	transforms := min(m/steps, len(d.limbs)) >= e.Tuning.Mul.FFT/2
	d.prepare(e, limb.CeilDiv(m, steps), transforms && steps > 1, transforms && remainders > 1)
}

// stepCount returns the number of steps for a quotient of m limbs and a divisor of n.
//
// For long operands, more steps mean a shorter reciprocal but more remainders. With s steps, the
// reciprocal transforms about 3.8·m/s limbs and the remainders 0.7·n·s, and the sum is least at
// s = √(5.4·m/n). Steps that are longer than the divisor gain nothing.
//
// Below the transform, the remainders cost the same in all however many steps there are. A step of
// k limbs then costs k² products of limbs for its estimate, and as much as 900 + 6n of them for
// its calls and its passes over the remainder. So k = √(900 + 6n) is best. But the reciprocal is
// dear, so there are at least three steps unless the divisor is much longer than the quotient.
func stepCount(t *tuning.Thresholds, m, n int) int {
	if tuning.Reaches(m, n, t.Mul.FFT*3/2) {
		balanced := int(math.Sqrt(5.4*float64(m)/float64(n)) + 0.5)
		return max(min(balanced, m/shortestStep), limb.CeilDiv(m, max(n, shortestStep)))
	}
	steps := limb.CeilDiv(m, shortStep(n))
	if 2*m >= n {
		return max(steps, min(3, m))
	}
	return steps
}

// shortStep is the best step below the transform, for a divisor of n limbs: see stepCount.
func shortStep(n int) int { return int(math.Sqrt(900 + 6*float64(n))) }
