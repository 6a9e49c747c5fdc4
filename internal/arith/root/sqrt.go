// Package root takes roots: short ones a limb at a time (rows.go), and long ones by
// Newton's iteration, which doubles the precision at each step.
//
// B is the limb base throughout.
package root

import (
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
	z := new(big.Int)
	if !TrySqrtInto(e, z, x) {
		SqrtInto(e, z, x, x.Bits())
	}
	return z
}

// TrySqrtInto sets z to the square root of x >= 0 if that is too short for Newton's
// iteration, and reports whether it was. x may stay on the caller's stack.
func TrySqrtInto(e *mul.Engine, z, x *big.Int) bool {
	limbs := x.Bits()
	switch n := (len(limbs) + 1) / 2; {
	case len(limbs) >= e.Tuning.Quotient.Sqrt:
		return false
	case x.BitLen() <= 1:
		z.Set(x)
	default:
		s := scratch.Result(z, n, limbs, nil)
		short(e, s, limbs)
		z.SetBits(s)
	}
	return true
}

// SqrtInto is for the roots that TrySqrtInto declines. Other threads see only
// limbs, which are x's or a copy of them. z's own limbs are reused only if they are
// not x's, which may belong to another Int as well.
func SqrtInto(e *mul.Engine, z, x *big.Int, limbs []big.Word) {
	// With one limb below the point, the whole part is the root or one less, and
	// is the root if that limb has room for the error.
	var guarded scratch.Nat
	defer guarded.Release()
	estimate(e, guarded.Reserve((len(limbs)+1)/2+1), limbs, 1)
	guard, s := guarded.Limbs[0], guarded.Limbs[1:]
	if guard > ^big.Word(0)-estimateError {
		settle(e, s, limbs)
	}
	result := scratch.Result(z, len(s), x.Bits(), nil)
	limb.Set(result, s)
	z.SetBits(result)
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
// has 2n-1 or 2n limbs for n = len(s). pad is 0, or 1 if n > 3.
//
// Take l low limbs with 2l <= n-2, let h estimate the root of the top part
// X/B^2l rounded down, and let S = h·B^l. Then 0 <= √X - S < 4·B^l, and
// S > B^(n-1)/2. Newton's step S + (X - S²)/2S exceeds √X by (√X - S)²/2S, which
// is under 16/B. Leaving the low 2l limbs out of X takes off under 1/B, and the
// estimated quotient, halved, up to 1.5 more. Subtracting 1 leaves s short of √X
// by between 0 and 3.
func estimate(e *mul.Engine, s, x []big.Word, pad int) {
	if pad == 0 && (len(s) <= 3 || len(x) < e.Tuning.Quotient.Sqrt) {
		short(e, s, x)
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
