// Package floatmath provides exponentials, logarithms, powers and trigonometric functions of
// any precision, correctly rounded, for math/big's Float and for bigmul's.
//
// Each function sets z to the true value rounded once, to z's precision in z's mode, sets z's
// Acc, and returns z. The conventions are those of math/big:
//
//   - If z's precision is 0, it first becomes the greatest precision of the operands. If they
//     have none either, a result that is neither zero nor infinite gets 64 bits.
//   - z may be an operand. Several goroutines may share an operand that none of them changes.
//   - A result whose exponent is out of range before rounding becomes ±Inf or ±0 in every mode.
//   - Where package math returns NaN, a function panics with [big.ErrNaN]. The other special
//     values are those of package math.
//
// A call that would have to work on numbers of more than [big.MaxPrec] bits, or 2^28 bits on a
// 32-bit machine, panics at once with an error that says so. A long call uses up to GOMAXPROCS
// threads.
package floatmath

import (
	"cmp"
	"context"
	"math/big"

	"github.com/bigmul/bigmul/bigmul"
	"github.com/bigmul/bigmul/internal/arith/elementary"
	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Float is either type of floating-point number.
type Float interface {
	*big.Float | *bigmul.Float
}

// Exp sets z = e^x and returns z. Exp(-Inf) is +0, and Exp(+Inf) is +Inf.
func Exp[T Float](z, x T) T { return apply(elementary.Exp, z, x) }

// Log sets z to the natural logarithm of x and returns z. Log(±0) is -Inf, Log(1) is +0, and
// Log(+Inf) is +Inf. It panics with [big.ErrNaN] if x is below zero.
func Log[T Float](z, x T) T { return apply(elementary.Log, z, x) }

// Pow sets z = x^y and returns z. A power that z can hold, such as 81^0.75, is exact. Zeros and
// infinities give what they do in [math.Pow], so x^0 and 1^y are always 1. It panics with
// [big.ErrNaN] if x is finite and below zero, and y is finite and not a whole number.
func Pow[T Float](z, x, y T) T {
	result, base, exponent := (*big.Float)(z), (*big.Float)(x), (*big.Float)(y)
	elementary.Pow(engineFor(result, max(base.Prec(), exponent.Prec())), result, base, exponent)
	return z
}

// Sin sets z to the sine of x radians and returns z. Sin(±0) is ±0. It panics with [big.ErrNaN]
// if x is infinite. A huge x takes as many bits of π as it has before its point.
func Sin[T Float](z, x T) T { return apply(elementary.Sin, z, x) }

// Cos sets z to the cosine of x radians and returns z. It panics with [big.ErrNaN] if x is
// infinite. A huge x takes as many bits of π as it has before its point.
func Cos[T Float](z, x T) T { return apply(elementary.Cos, z, x) }

// Atan sets z to the arctangent of x, in radians, and returns z. Atan(±0) is ±0, and
// Atan(±Inf) is ±π/2.
func Atan[T Float](z, x T) T { return apply(elementary.Atan, z, x) }

// Pi sets z = π and returns z. A precision of 0 becomes 64.
func Pi[T Float](z T) T {
	result := (*big.Float)(z)
	elementary.Pi(engineFor(result, 0), result)
	return z
}

func apply[T Float](f func(e *mul.Engine, z, x *big.Float) *big.Float, z, x T) T {
	result, operand := (*big.Float)(z), (*big.Float)(x)
	f(engineFor(result, operand.Prec()), result, operand)
	return z
}

// threadedPrec is the precision below which no step is long enough to share among threads.
const threadedPrec = 1 << 16

// engineFor returns the engine for a result z, which inherits a precision if it has none.
func engineFor(z *big.Float, inherited uint) *mul.Engine {
	if cmp.Or(z.Prec(), inherited) < threadedPrec {
		return mul.Serial
	}
	return mul.New(context.Background(), 0)
}
