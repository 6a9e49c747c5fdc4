package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/rational"
	"github.com/bigmul/bigmul/internal/limb"
)

// A Rat is a fraction of any size in lowest terms, and a replacement for [big.Rat]:
// it has the same methods, results, panics and rules for aliasing and concurrent use.
// The zero value is 0. Pass it by pointer, and copy it with [Rat.Set].
type Rat big.Rat

// NewRat returns a new Rat with the value a/b. It panics if b is zero.
func NewRat(a, b int64) *Rat { return (*Rat)(new(big.Rat).SetFrac64(a, b)) }

// FromBigRat returns x as a *Rat. Nothing is copied: both point to one number.
func FromBigRat(x *big.Rat) *Rat { return (*Rat)(x) }

// Big returns x as a *big.Rat. Nothing is copied: both point to one number.
func (x *Rat) Big() *big.Rat { return (*big.Rat)(x) }

func (x *Rat) limbs() int { return rational.Limbs(x.Big()) }

// Add sets z = x+y and returns z.
func (z *Rat) Add(x, y *Rat) *Rat { return z.add(mul.Serial, x, y) }

// Sub sets z = x-y and returns z.
func (z *Rat) Sub(x, y *Rat) *Rat { return z.sub(mul.Serial, x, y) }

// Mul sets z = x*y and returns z.
func (z *Rat) Mul(x, y *Rat) *Rat { return z.mul(mul.Serial, x, y) }

// Quo sets z = x/y and returns z. It panics if y is zero.
func (z *Rat) Quo(x, y *Rat) *Rat { return z.quo(mul.Serial, x, y) }

// Cmp returns the sign of x-y.
func (x *Rat) Cmp(y *Rat) int { return x.cmp(mul.Serial, y) }

// SetFrac sets z = a/b and returns z. It panics if b is zero.
func (z *Rat) SetFrac(a, b *Int) *Rat { return z.setFrac(mul.Serial, a, b) }

func (z *Rat) add(e *mul.Engine, x, y *Rat) *Rat {
	if rational.Worthwhile(e.Tuning, max(x.limbs(), y.limbs())) {
		return FromBigRat(rational.Add(threadedForRats(e, x, y), z.Big(), x.Big(), y.Big()))
	}
	return FromBigRat(z.Big().Add(x.Big(), y.Big()))
}

func (z *Rat) sub(e *mul.Engine, x, y *Rat) *Rat {
	if rational.Worthwhile(e.Tuning, max(x.limbs(), y.limbs())) {
		return FromBigRat(rational.Sub(threadedForRats(e, x, y), z.Big(), x.Big(), y.Big()))
	}
	return FromBigRat(z.Big().Sub(x.Big(), y.Big()))
}

func (z *Rat) mul(e *mul.Engine, x, y *Rat) *Rat {
	n := max(x.limbs(), y.limbs())
	// math/big takes no GCD for a square either, so we gain only if our products are faster.
	if rational.Worthwhile(e.Tuning, n) && (x != y || n >= e.Tuning.Fraction.Mul) {
		return FromBigRat(rational.Mul(threadedForRats(e, x, y), z.Big(), x.Big(), y.Big()))
	}
	return FromBigRat(z.Big().Mul(x.Big(), y.Big()))
}

func (z *Rat) quo(e *mul.Engine, x, y *Rat) *Rat {
	if rational.Worthwhile(e.Tuning, max(x.limbs(), y.limbs())) && y.Sign() != 0 {
		return FromBigRat(rational.Quo(threadedForRats(e, x, y), z.Big(), x.Big(), y.Big()))
	}
	return FromBigRat(z.Big().Quo(x.Big(), y.Big()))
}

func (x *Rat) cmp(e *mul.Engine, y *Rat) int {
	return rational.Cmp(threadedForRats(e, x, y), x.Big(), y.Big())
}

func (z *Rat) setFrac(e *mul.Engine, a, b *Int) *Rat {
	if !rational.Worthwhile(e.Tuning, max(a.limbs(), b.limbs())) || a.Sign() == 0 || b.Sign() == 0 {
		return FromBigRat(z.Big().SetFrac(a.Big(), b.Big()))
	}
	// The terms are copied before they are reduced, so a and b may stay on the stack.
	z.Set(z) // gives a zero value its own denominator, which Denom then refers to
	if limb.Overlap(z.Num().Bits(), b.Bits()) {
		b = new(Int).Set(b)
	}
	z.Num().Set(a)
	if b.Sign() < 0 {
		z.Neg(z)
	}
	z.Denom().Abs(b)
	return z.reduce(e)
}

func (z *Rat) reduce(e *mul.Engine) *Rat {
	return FromBigRat(rational.Reduce(threaded(e, min(z.Num().limbs(), z.Denom().limbs())), z.Big()))
}

// Float32 returns the float32 nearest to x, and whether that is exactly x.
func (x *Rat) Float32() (f float32, exact bool) { return x.float32(mul.Serial) }

// Float64 returns the float64 nearest to x, and whether that is exactly x.
func (x *Rat) Float64() (f float64, exact bool) { return x.float64(mul.Serial) }

func (x *Rat) float32(e *mul.Engine) (f float32, exact bool) {
	if floating.NearestWorthwhile(e.Tuning, x.Big()) {
		return floating.Nearest(e, x.Big(), (*big.Float).Float32)
	}
	f, exact = x.Big().Float32()
	return f, exact && (f != 0 || x.Sign() == 0) // math/big can call an underflow exact
}

func (x *Rat) float64(e *mul.Engine) (f float64, exact bool) {
	if floating.NearestWorthwhile(e.Tuning, x.Big()) {
		return floating.Nearest(e, x.Big(), (*big.Float).Float64)
	}
	f, exact = x.Big().Float64()
	return f, exact && (f != 0 || x.Sign() == 0)
}
