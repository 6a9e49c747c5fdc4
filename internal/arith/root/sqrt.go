// Package root takes square roots by Newton's iteration, doubling the precision
// at each step.
//
// B is the limb base throughout.
package root

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// estimateError bounds how far an estimate falls short, in units of its last limb.
const estimateError = 3

// Sqrt returns the square root of x >= 0, rounded down.
func Sqrt(e *mul.Engine, x *big.Int) *big.Int {
	limbs := x.Bits()
	if len(limbs) < e.Tuning.Quotient.Sqrt {
		return new(big.Int).Sqrt(x)
	}
	// With one limb below the point, the whole part is the root or one less, and
	// is the root if that limb has room for the error.
	s := scratch.Lasting[big.Word]((len(limbs)+1)/2 + 1)
	estimate(e, s, limbs, 1)
	guard, s := s[0], s[1:]
	if guard > ^big.Word(0)-estimateError {
		settle(e, s, limbs)
	}
	return new(big.Int).SetBits(s)
}

// settle adds one to s if (s+1)² <= x, that is, if x - s² > 2s.
func settle(e *mul.Engine, s, x []big.Word) {
	block := scratch.Get(len(s) + 1)
	defer block.Release()
	r := block.Words(len(s) + 1)
	e.SubProduct(r, x, 0, s, s)
	if limb.Sub(r, r, s) == 0 && limb.Cmp(r, s) > 0 {
		limb.AddWord(s, s, 1)
	}
}

// estimate sets s so that 0 <= √X - s < estimateError, where X = x·B^(2·pad)
// has 2n-1 or 2n limbs for n = len(s). pad is 0, or 1 if n > shortLimbs.
//
// Take l low limbs with 2l <= n-2, let h estimate the root of the top part
// X/B^2l rounded down, and let S = h·B^l. Then 0 <= √X - S < 4·B^l, and
// S > B^(n-1)/2. Newton's step S + (X - S²)/2S exceeds √X by (√X - S)²/2S, which
// is under 16/B. Leaving the low 2l limbs out of X takes off under 1/B, and the
// estimated quotient, halved, up to 1.5 more. Subtracting 1 leaves s short of √X
// by between 0 and 3.
func estimate(e *mul.Engine, s, x []big.Word, pad int) {
	if len(s) <= shortLimbs {
		estimateShort(s, x)
		return
	}
	l := len(s)/2 - 1
	h, top := s[l:], x[2*(l-pad):]
	estimate(e, h, top, 0)

	block := scratch.Get(len(s) + 2)
	defer block.Release()
	r, step := block.Words(len(h)+1), block.Words(l+1)
	e.SubProduct(r, top, 0, h, h) // under 6·B^len(h)
	div.Estimate(e, step, r, l, limb.Trim(h))
	limb.ShiftRight(step, step, 1)
	limb.Set(s[:l], step[:l])
	limb.AddWord(h, h, step[l]) // a carry out of B^n is borrowed back just below
	limb.SubWord(s, s, 1)
}

// shortLimbs is the length of the longest root that has no limbs to split off.
const shortLimbs = 3

// estimateShort is estimate for a root of up to shortLimbs, so under 2^192.
//
// The seed is within a factor of 1 ± 2^-49 of √x before it is rounded down. A
// step of z = (z + x/z)/2 squares the relative error, so two leave z at most 1
// above √x, and in whole numbers never below √x rounded down. Subtracting 1
// leaves it short by under 2.
func estimateShort(s, x []big.Word) {
	var value float64
	for i := len(x) - 1; i >= 0; i-- {
		value = value*(1<<limb.Bits) + float64(x[i])
	}
	const seedBits = 53
	seed := math.Sqrt(value)
	_, exponent := math.Frexp(seed)
	shift := max(exponent-seedBits, 0)

	const room = 2*shortLimbs + 2
	block := scratch.Get(3 * room)
	defer block.Release()
	var operand, z, quotient, remainder big.Int
	operand.SetBits(x)
	z.SetBits(block.Words(room)[:0]).SetUint64(uint64(math.Ldexp(seed, -shift))).Lsh(&z, uint(shift))
	quotient.SetBits(block.Words(room)[:0])
	remainder.SetBits(block.Words(room)[:0])
	for range 2 {
		quotient.QuoRem(&operand, &z, &remainder)
		z.Rsh(z.Add(&z, &quotient), 1)
	}
	limb.SubWord(z.Bits(), z.Bits(), 1)
	limb.Set(s, limb.Trim(z.Bits()))
}
