// Package floatcase draws calls of the elementary functions and judges their results, for the
// tests and the soak. The judge is MPFR if it is linked, and otherwise the same call at a wider
// precision.
package floatcase

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/elementary"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/dev/mpfr"
)

// A Case is one call. An operand that the function does not take is nil.
type Case struct {
	Function mpfr.Function
	X, Y     *big.Float
	Prec     uint
	Mode     big.RoundingMode
}

func (c Case) String() string {
	return fmt.Sprintf("%v(%.200s, %.200s) to %d bits, %v", c.Function, text(c.X), text(c.Y), c.Prec, c.Mode)
}

func text(x *big.Float) string {
	if x == nil {
		return "nil"
	}
	return x.Text('p', 0)
}

// Into makes the call with z as its result, whatever z's precision and mode. It returns z, or nil
// for a panic with big.ErrNaN.
func (c Case) Into(e *mul.Engine, z *big.Float) *big.Float {
	defer func() {
		r := recover()
		if _, isNaN := r.(big.ErrNaN); r != nil && !isNaN {
			panic(r)
		}
	}()
	switch c.Function {
	case mpfr.Pow:
		return elementary.Pow(e, z, c.X, c.Y)
	case mpfr.Pi:
		return elementary.Pi(e, z)
	}
	return unary[c.Function](e, z, c.X)
}

var unary = map[mpfr.Function]func(e *mul.Engine, z, x *big.Float) *big.Float{
	mpfr.Exp: elementary.Exp, mpfr.Log: elementary.Log, mpfr.Sin: elementary.Sin, mpfr.Cos: elementary.Cos, mpfr.Atan: elementary.Atan,
}

// Got describes the value and the Acc of our result.
func (c Case) Got(e *mul.Engine) string {
	return Describe(c.Into(e, new(big.Float).SetPrec(c.Prec).SetMode(c.Mode)))
}

// Describe returns the exact value and the Acc of z, or "NaN" for nil.
func Describe(z *big.Float) string {
	if z == nil {
		return "NaN"
	}
	return describe(z, z.Acc())
}

func describe(z *big.Float, acc big.Accuracy) string { return text(z) + " " + acc.String() }

// Want is what Got should be.
func (c Case) Want(e *mul.Engine) string {
	if !mpfr.Available {
		return inRange(c.narrowed(e))
	}
	job := mpfr.NewJob(c.Function, c.Prec, c.Mode, c.X, c.Y)
	defer job.Close()
	job.Run(1)
	return inRange(job.Result())
}

// narrowed rounds a result that was truncated to a wider precision. If that was not exact, a last
// one bit stands for the rest.
func (c Case) narrowed(e *mul.Engine) mpfr.Result {
	prec := c.Prec + c.Prec/4 + 70
	wide := c.Into(e, new(big.Float).SetPrec(prec).SetMode(big.ToZero))
	if wide == nil {
		return mpfr.Result{}
	}
	if wide.Sign() == 0 || wide.IsInf() {
		return mpfr.Result{Mantissa: wide, Acc: wide.Acc()}
	}
	exact, exponent := wide.Acc() == big.Exact, wide.MantExp(wide)
	if !exact {
		sticky := big.NewFloat(float64(wide.Sign()))
		wide.SetPrec(prec+1).Add(wide, sticky.SetMantExp(sticky, -int(prec)-1))
	}
	acc := wide.SetMode(c.Mode).SetPrec(c.Prec).Acc()
	carry := wide.MantExp(wide)
	return mpfr.Result{Mantissa: wide, Exponent: int64(exponent) + int64(carry), Acc: acc}
}

// inRange describes r as a Float would hold it. math/big judges the range before it rounds, so a
// result that was rounded up to the least Float has underflowed.
func inRange(r mpfr.Result) string {
	m := r.Mantissa
	if m == nil {
		return Describe(nil)
	}
	away := big.Accuracy(m.Sign())
	switch {
	case r.Exponent > big.MaxExp:
		return describe(m.SetInf(m.Signbit()), away)
	case r.Exponent < big.MinExp, r.Exponent == big.MinExp && m.MinPrec() == 1 && r.Acc == away:
		return describe(m.Mul(m, new(big.Float)), -away)
	}
	return describe(m.SetMantExp(m, int(r.Exponent)), r.Acc)
}
