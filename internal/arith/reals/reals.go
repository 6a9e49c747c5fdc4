// Package reals gives e, and the roots and logarithms of whole numbers, as package constant takes
// them to write their digits.
//
// B is the limb base throughout.
package reals

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/constant"
	"github.com/bigmul/bigmul/internal/arith/fixed"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/pi"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/arith/series"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// RootPhase names the work of Sqrt in reports of progress.
const RootPhase = "taking the root"

// pairedTerms is e - 2, as the sum of 1/(2k)! + 1/(2k+1)! = (2k + 2)/(2k+1)!. A term of the plain
// series is so short that its overhead would cost more than its arithmetic.
var pairedTerms = series.Series{
	A:     series.Progression{First: 4, Step: 2},
	Q:     []series.Progression{{First: 2, Step: 2}, {First: 3, Step: 2}},
	Decay: func(k uint64) int64 { return fixed.TaylorDecay(2*k, 0) },
}

// E is the base of the natural logarithm.
func E(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) (exact bool) {
	meter := p.Start(pi.SeriesPhase)
	var fraction scratch.Nat
	defer fraction.Release()
	pairedTerms.Fixed(e, &fraction, places, meter)
	spread.Set(e.Team, z.Reserve(places+1), fraction.Limbs)
	z.Limbs[places] = 2
	meter.Finish()
	return false
}

// Sqrt returns the square root of a >= 0.
func Sqrt(a *big.Int) constant.Constant {
	return func(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) (exact bool) {
		meter := p.Start(RootPhase)
		whole := root.Sqrt(e, a)
		switch exact = e.MulInt(new(big.Int), whole, whole).Cmp(a) == 0; {
		case exact:
			setShifted(e, z, whole.Bits(), places)
		case len(a.Bits()) == 1:
			setRootOfWord(e, z, a.Bits()[0], places)
		default:
			var square scratch.Nat
			defer square.Release()
			setShifted(e, &square, a.Bits(), 2*places)
			setShifted(e, z, root.Sqrt(e, new(big.Int).SetBits(square.Limbs)).Bits(), 0)
		}
		meter.Finish()
		return exact
	}
}

// setRootOfWord sets z to √a·B^places to within 3, as a times 1/√a, which takes no division. That
// product is short by under 2a units, so it gets one more limb.
func setRootOfWord(e *mul.Engine, z *scratch.Nat, a big.Word, places int) {
	limbs := z.Reserve(places + 2)
	fraction := limbs[:places+1]
	root.InverseSqrt(e, fraction, a)
	limbs[places+1] = spread.MulWord(e.Team, fraction, fraction, a)
	z.Limbs = limbs[1:]
}

// Log returns the natural logarithm of a >= 1.
func Log(a *big.Int) constant.Constant {
	return func(e *mul.Engine, z *scratch.Nat, places int, p work.Progress) (exact bool) {
		c := fixed.New(e)
		defer c.Release()
		c.Progress = p
		precision, k := int64(places)*limb.Bits, fixed.BitLen(a)-1
		x := linear.Scale(c.Temp(), a, precision-k) // Cutting a long a costs under a unit.
		setShifted(e, z, c.LogTimesPower(x, x, k, precision).Bits(), 0)
		return k == 0
	}
}

// setShifted sets z = x·B^shift.
func setShifted(e *mul.Engine, z *scratch.Nat, x []big.Word, shift int) {
	limbs := z.Reserve(shift + len(x))
	spread.Set(e.Team, limbs[:shift], nil)
	spread.Set(e.Team, limbs[shift:], x)
}
