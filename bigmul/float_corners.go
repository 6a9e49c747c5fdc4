package bigmul

import (
	"math/big"
	"math/bits"
)

// This file holds the methods of Float that math/big does for us, except in a corner
// where it goes against its own documentation.

// Neg sets z = -x and returns z.
func (z *Float) Neg(x *Float) *Float {
	if !z.mayRound(x) {
		return FromBigFloat(z.Big().Neg(x.Big()))
	}
	// math/big would round first and then change the sign, which turns a directed mode
	// and the Acc the wrong way round. This copy shares the mantissa, which a Neg in
	// place does not touch.
	negated := *x.Big()
	return FromBigFloat(z.Big().Set(negated.Neg(&negated)))
}

// Abs sets z = |x| and returns z.
func (z *Float) Abs(x *Float) *Float {
	if x.Signbit() && z.mayRound(x) {
		return z.Neg(x)
	}
	return FromBigFloat(z.Big().Abs(x.Big()))
}

// mayRound reports whether setting z to x could lose bits.
func (z *Float) mayRound(x *Float) bool { return z.Prec() < x.Prec() && z.Prec() != 0 }

// Uint64 returns x truncated toward zero, or the nearer end of the range if it does
// not fit, and the side of x on which the result lies.
func (x *Float) Uint64() (uint64, Accuracy) {
	u, accuracy := x.Big().Uint64()
	if accuracy == Exact && x.MinPrec() > uint(bits.Len64(u)) { // math/big overlooks a short fraction
		return u, Below
	}
	return u, accuracy
}

// Float32 returns the float32 nearest to x, and the side of x on which it lies.
func (x *Float) Float32() (float32, Accuracy) { return x.aboveLeastExponent().Float32() }

// Float64 returns the float64 nearest to x, and the side of x on which it lies.
func (x *Float) Float64() (float64, Accuracy) { return x.aboveLeastExponent().Float64() }

// aboveLeastExponent returns x, or twice x if its exponent is MinExp. Both are so small that they
// convert to zero. But at MinExp itself, the exponent wraps around in math/big's conversion, which
// then gives an infinity.
func (x *Float) aboveLeastExponent() *big.Float {
	if x.MantExp(nil) == MinExp {
		return new(big.Float).SetMantExp(x.Big(), 1)
	}
	return x.Big()
}
