// Package elementary computes exp, log, powers, sin, cos and atan of a big.Float, correctly rounded.
//
// Each function first deals with its special values, and with the results that are exact. Any other
// result is not a short binary fraction, so it lies strictly between two of the boundaries at which
// rounding changes course. The function brings its argument into the range of package fixed, which
// approximates the result with a known error. If a boundary lies within that error, it tries again
// at a wider precision (round.go).
//
// The functions take any aliasing, and follow the conventions that package floatmath documents.
package elementary

import (
	"fmt"
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/fixed"
	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// defaultPrec is the precision of a result when neither it nor an operand has one. It is what
// math/big gives to a Float that is set from an int64.
const defaultPrec = 64

// A call is the state of one function's evaluation.
type call struct {
	*fixed.Calculator
	z *big.Float // It has a precision, and is set only when the operands have been read.
}

// begin starts a call, which must be released.
func begin(e *mul.Engine, z *big.Float) call {
	inheritPrec(z, defaultPrec)
	return call{fixed.New(e), z}
}

func (c call) prec() int64 { return int64(c.z.Prec()) }

// A number is ±mantissa·2^exp, for an odd mantissa.
type number struct {
	negative bool
	mantissa *big.Int
	exp      int64
}

var one = number{mantissa: big.NewInt(1)}

// read returns a copy of x, which is neither zero nor infinite.
func (c call) read(x *big.Float) number {
	m := c.Temp()
	return number{x.Signbit(), m, floating.Split(m, x)}
}

// top returns the exponent for which 2^(top-1) <= |x| < 2^top.
func (x number) top() int64 { return x.exp + fixed.BitLen(x.mantissa) }

func (x number) isPowerOfTwo() bool { return limb.IsOne(x.mantissa.Bits()) }

// toFixed sets z to x at precision p, to within a unit, and returns z.
func (x number) toFixed(z *big.Int, p int64) *big.Int {
	checkLength(x.top() + p)
	return withSign(linear.Scale(z, x.mantissa, x.exp+p), x.negative)
}

// withSign negates z if negative is set, and returns z.
func withSign(z *big.Int, negative bool) *big.Int {
	if negative {
		z.Neg(z)
	}
	return z
}

// reduce replaces t by t - k·C, where C is a constant of at least log 2 and k is the nearest whole
// number to t/C, and sets k. It leaves a t below 1 in size as it is. The error of t, at precision p,
// grows by under 2 units: one from rounding down, and one from the Slack of C times |k| < 2^(extra-1).
func (c call) reduce(t, k *big.Int, p int64, constant func(z *big.Int, p int64) *big.Int) {
	whole := fixed.BitLen(t) - p
	if whole <= 0 {
		k.SetInt64(0)
		return
	}
	defer c.Free(c.Mark())
	extra, negative := whole+2, t.Sign() < 0
	period := constant(c.Temp(), p+extra)
	half := linear.Scale(c.Temp(), period, -1)
	linear.Scale(t, t.Abs(t), extra)
	div.Into(c.Engine, k, t, t.Add(t, half), period)
	withSign(linear.Scale(t, t.Sub(t, half), -extra), negative)
	withSign(k, negative)
}

// inheritPrec gives z the precision prec if it has none.
func inheritPrec(z *big.Float, prec uint) {
	if z.Prec() == 0 {
		z.SetPrec(prec)
	}
}

// setZero sets z to a zero of the given sign, exactly, and returns z.
func setZero(z *big.Float, negative bool) *big.Float {
	z.Set(new(big.Float))
	if negative {
		z.Neg(z)
	}
	return z
}

// maxLength bounds the bits of a working number. A call holds some dozens of them, so beyond this
// it would need tens of gigabytes, or more than a 32-bit machine can address.
const maxLength = min(big.MaxPrec, limb.MaxCount/8)

func checkLength(bits int64) {
	if bits > maxLength {
		panic(fmt.Errorf("floatmath: this call needs too much memory: it works on numbers of %d bits, and the limit is %d", bits, int64(maxLength)))
	}
}

// panicNaN panics with a big.ErrNaN. Only math/big can put a message into one of those, so the cause
// goes into a first panic, which the second replaces. A program that crashes prints both.
func panicNaN(cause string) {
	defer big.NewFloat(math.NaN())
	panic("floatmath: " + cause)
}
