package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// A Float is a binary floating-point number of any precision, and a replacement for
// [big.Float]: it has the same methods, results, panics and rules for aliasing and
// concurrent use. Its value is ±0, ±Inf, or a mantissa in [1/2, 1) times a power of
// two from [MinExp] to [MaxExp].
//
// A method that sets its receiver rounds the exact result to the receiver's precision,
// in the receiver's [RoundingMode], and [Float.Acc] then tells which way. A receiver
// of precision 0 first takes the greatest precision of the operands.
//
// The zero value is +0, with precision 0 and mode [ToNearestEven]. Pass a Float by
// pointer, and copy it with [Float.Copy] or [Float.Set].
type Float big.Float

// ErrNaN is the value of the panic in an operation that has no result, such as 0/0.
type ErrNaN = big.ErrNaN

// The limits of a Float's exponent and precision.
const (
	MaxExp  = big.MaxExp
	MinExp  = big.MinExp
	MaxPrec = big.MaxPrec
)

// NewFloat returns a new Float with the value x and precision 53. It panics with
// [ErrNaN] if x is a NaN.
func NewFloat(x float64) *Float { return (*Float)(big.NewFloat(x)) }

// FromBigFloat returns x as a *Float. Nothing is copied: both point to one number.
func FromBigFloat(x *big.Float) *Float { return (*Float)(x) }

// Big returns x as a *big.Float. Nothing is copied: both point to one number.
func (x *Float) Big() *big.Float { return (*big.Float)(x) }

// Add sets z = x+y and returns z. It panics with [ErrNaN] for opposite infinities.
func (z *Float) Add(x, y *Float) *Float {
	if floating.AreFarApart(x.Big(), y.Big()) {
		return FromBigFloat(floating.Sum(z.Big(), x.Big(), y.Big(), false))
	}
	return FromBigFloat(z.Big().Add(x.Big(), y.Big()))
}

// Sub sets z = x-y and returns z. It panics with [ErrNaN] for infinities of one sign.
func (z *Float) Sub(x, y *Float) *Float {
	switch {
	case x.Sign() == 0 && y.Sign() != 0 && z.mayRound(y):
		return z.Neg(y) // math/big would round this the wrong way, as its Neg does.
	case floating.AreFarApart(x.Big(), y.Big()):
		return FromBigFloat(floating.Sum(z.Big(), x.Big(), y.Big(), true))
	}
	return FromBigFloat(z.Big().Sub(x.Big(), y.Big()))
}

// Mul sets z = x*y and returns z. It panics with [ErrNaN] for zero times an infinity.
func (z *Float) Mul(x, y *Float) *Float { return z.mul(mul.Serial, x, y) }

// Quo sets z = x/y and returns z. It panics with [ErrNaN] if both are zero or both
// are infinite.
func (z *Float) Quo(x, y *Float) *Float { return z.quo(mul.Serial, x, y) }

// Sqrt sets z to the square root of x and returns z. It panics with [ErrNaN] if x is
// below zero. Unlike math/big's, it rounds correctly in z's mode, and sets z's Acc.
func (z *Float) Sqrt(x *Float) *Float { return z.sqrt(mul.Serial, x) }

// SetRat sets z = x and returns z. A precision of 0 becomes the length of x's longer
// term, or 64 if that is more.
func (z *Float) SetRat(x *Rat) *Float { return z.setRat(mul.Serial, x) }

// Rat returns the value of x, in z unless that is nil, and [Exact]. For an infinity
// it returns nil, and [Below] for +Inf or [Above] for -Inf.
func (x *Float) Rat(z *Rat) (*Rat, Accuracy) {
	// If every limb of the mantissa lies above the point, x is whole, and math/big is fast because
	// it needs no GCD.
	if exp := x.MantExp(nil); exp > 0 && uint(exp)&^(limb.Bits-1) >= x.Prec() {
		r, _ := x.Big().Rat(z.Big())
		return FromBigRat(r.Set(r)), Exact // Set makes Denom a reference.
	}
	if x.IsInf() || x.Sign() == 0 {
		r, accuracy := x.Big().Rat(z.Big())
		return FromBigRat(r), accuracy
	}
	if z == nil {
		z = new(Rat)
	}
	return FromBigRat(floating.Rat(z.Big(), x.Big())), Exact
}

func (z *Float) mul(e *mul.Engine, x, y *Float) *Float {
	if floating.IsShortMul(e.Tuning, x.Big(), y.Big()) || !floating.MulWorthwhile(e.Tuning, x.Big(), y.Big()) {
		return FromBigFloat(z.Big().Mul(x.Big(), y.Big()))
	}
	return FromBigFloat(floating.Mul(threadedForBits(e, min(x.MinPrec(), y.MinPrec())), z.Big(), x.Big(), y.Big()))
}

func (z *Float) quo(e *mul.Engine, x, y *Float) *Float {
	if !floating.QuoWorthwhile(e.Tuning, z.Big(), x.Big(), y.Big()) {
		return FromBigFloat(z.Big().Quo(x.Big(), y.Big()))
	}
	return FromBigFloat(floating.Quo(threadedForBits(e, y.MinPrec()), z.Big(), x.Big(), y.Big()))
}

func (z *Float) sqrt(e *mul.Engine, x *Float) *Float {
	prec := z.Prec()
	if prec == 0 {
		prec = x.Prec()
	}
	return FromBigFloat(floating.Sqrt(threadedForBits(e, prec), z.Big(), x.Big()))
}

func (z *Float) setRat(e *mul.Engine, x *Rat) *Float {
	return FromBigFloat(floating.SetRat(threaded(e, x.Denom().limbs()), z.Big(), x.Big()))
}
