package series

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb/spread"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Float is the positive number Limbs·B^Exponent. Its limbs are trimmed, and lie in scratch
// memory until Release.
type Float struct {
	scratch.Nat
	Exponent int
	inexact  bool // whether it, or a number that it was made from, has lost limbs
}

// End returns the exponent just above z's top limb.
func (z *Float) End() int { return z.Exponent + len(z.Limbs) }

// KeepTop cuts z to n limbs, which changes it by a factor within B^(1-n) of 1.
func (z *Float) KeepTop(n int) {
	if dropped := len(z.Limbs) - n; dropped > 0 {
		z.Limbs, z.Exponent, z.inexact = z.Limbs[dropped:], z.Exponent+dropped, true
	}
}

// From returns the limbs of z from the given exponent up, and their offset from it.
func (z *Float) From(exponent int) (limbs []big.Word, offset int) {
	dropped := min(max(exponent-z.Exponent, 0), len(z.Limbs))
	return z.Limbs[dropped:], max(z.Exponent-exponent, 0)
}

// take moves x into z.
func (z *Float) take(x *Float) {
	z.Take(&x.Nat)
	z.Exponent, z.inexact = x.Exponent, x.inexact
}

// A multiplicand is the second operand of one or more products.
type multiplicand struct {
	*Float
	prepared *mul.Prepared // nil unless the products share a transform
}

// times sets z to x times f's limbs.
func (f multiplicand) times(e *mul.Engine, z, x []big.Word) {
	if f.prepared != nil {
		e.MulPrepared(z, x, f.prepared)
	} else {
		e.Mul(z, x, f.Limbs)
	}
}

// Mul sets z to x·y, without zero limbs at either end. z may be x or y.
func (z *Float) Mul(e *mul.Engine, x, y *Float) { z.mul(e, x, multiplicand{Float: y}) }

func (z *Float) mul(e *mul.Engine, x *Float, y multiplicand) {
	var product scratch.Nat
	defer product.Release()
	y.times(e, product.Reserve(len(x.Limbs)+len(y.Limbs)), x.Limbs)
	product.Trim()
	z.Exponent, z.inexact = x.Exponent+y.Exponent+product.StripZeros(), x.inexact || y.inexact
	z.Take(&product)
}

// MulAdd sets z to z·y + x, cut to the given limbs. That changes it by a factor within
// 2·B^(1-limbs) of 1.
func (z *Float) MulAdd(e *mul.Engine, y, x *Float, limbs int) {
	z.mulAdd(e, multiplicand{Float: y}, x, limbs)
}

func (z *Float) mulAdd(e *mul.Engine, y multiplicand, x *Float, limbs int) {
	var total Float
	defer total.Release()
	// The product lies between these exponents, and at most its top limb is zero.
	start, end := z.Exponent+y.Exponent, z.End()+y.End()
	top := max(end, x.End())
	total.Exponent = min(start, max(x.Exponent, top-2-limbs))
	sum := total.Reserve(top + 1 - total.Exponent)
	below, product, above := sum[:start-total.Exponent], sum[start-total.Exponent:end-total.Exponent], sum[end-total.Exponent:]
	spread.Set(e.Team, below, nil)
	y.times(e, product, z.Limbs)
	spread.Set(e.Team, above, nil)
	added, offset := x.From(total.Exponent)
	spread.Add(e.Team, sum[offset:], sum[offset:], added)
	total.Trim()
	total.KeepTop(limbs)
	z.take(&total)
	z.inexact = true // It may have left out limbs of x.
}

// Quo divides z by y, and leaves it with the given exponent. The result falls short by less than
// two units of its lowest limb, and so may be zero.
func (z *Float) Quo(e *mul.Engine, y *Float, exponent int) {
	var shift int
	z.Limbs, shift = z.From(exponent + y.Exponent)
	div.EstimateInPlace(e, &z.Nat, shift, y.Limbs)
	z.Exponent, z.inexact = exponent, true
}
