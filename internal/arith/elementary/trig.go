package elementary

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// Pi sets z to π, and returns z.
func Pi(e *mul.Engine, z *big.Float) *big.Float {
	c := begin(e, z)
	defer c.Release()
	return c.round(func(m *big.Int, p int64) int64 {
		c.HalfPi(m, p)
		return 1 - p
	})
}

// Sin sets z to the sine of x, and returns z.
func Sin(e *mul.Engine, z, x *big.Float) *big.Float {
	inheritPrec(z, x.Prec())
	switch {
	case x.IsInf():
		panicNaN("sine of an infinity")
	case x.Sign() == 0:
		return setZero(z, x.Signbit())
	}
	c := begin(e, z)
	defer c.Release()
	angle := c.read(x)
	if c.tryNudge(angle, 2*angle.top(), -1) { // sin x = x·(1 - x²/6 + ···)
		return z
	}
	zeros := max(-angle.top(), 0)
	return c.round(func(m *big.Int, p int64) int64 { return c.sine(m, angle, 0, p+zeros) })
}

// Cos sets z to the cosine of x, and returns z.
func Cos(e *mul.Engine, z, x *big.Float) *big.Float {
	inheritPrec(z, x.Prec())
	switch {
	case x.IsInf():
		panicNaN("cosine of an infinity")
	case x.Sign() == 0:
		return z.SetInt64(1)
	}
	c := begin(e, z)
	defer c.Release()
	angle := c.read(x)
	if c.tryNudge(one, 2*angle.top(), -1) { // cos x = 1 - x²/2 + ···
		return z
	}
	return c.round(func(m *big.Int, p int64) int64 { return c.sine(m, angle, 1, p) })
}

// sine approximates sin(x + quarters·π/2) at precision p. The reduced angle is off by under 3
// units, and so the result by under 3 + Slack.
func (c call) sine(m *big.Int, x number, quarters, p int64) (exp int64) {
	angle, k, unused := x.toFixed(c.Temp(), p), c.Temp(), c.Temp()
	c.reduce(angle, k, p, c.HalfPi)
	k.Add(k, unused.SetInt64(quarters))
	if k.Bit(0) == 0 {
		c.SinCos(m, unused, angle, p)
	} else {
		c.SinCos(unused, m, angle, p)
	}
	withSign(m, k.Bit(1) == 1)
	return -p
}

// Atan sets z to the arctangent of x, and returns z.
func Atan(e *mul.Engine, z, x *big.Float) *big.Float {
	inheritPrec(z, x.Prec())
	if x.Sign() == 0 {
		return setZero(z, x.Signbit())
	}
	c := begin(e, z)
	defer c.Release()
	if x.IsInf() {
		return c.round(func(m *big.Int, p int64) int64 {
			withSign(c.HalfPi(m, p), x.Signbit())
			return -p
		})
	}
	slope := c.read(x)
	switch {
	case c.tryNudge(slope, 2*slope.top(), -1): // atan x = x·(1 - x²/3 + ···)
		return z
	case slope.top() > 0:
		return c.round(func(m *big.Int, p int64) int64 { return c.steepAtan(m, slope, p) })
	}
	return c.round(func(m *big.Int, p int64) int64 {
		p -= slope.top()
		c.Atan(m, slope.toFixed(c.Temp(), p), p)
		return -p
	})
}

// steepAtan approximates atan x as ±(π/2 - atan(1/|x|)), for |x| >= 1. The reciprocal is off by
// under 2 units, and so the result by under 2 + 2·Slack.
func (c call) steepAtan(m *big.Int, x number, p int64) (exp int64) {
	c.HalfPi(m, p)
	if x.top() <= p+1 { // Otherwise the reciprocal is below a unit.
		size := number{false, x.mantissa, x.exp}.toFixed(c.Temp(), p)
		reciprocal := c.Quo(c.Temp(), one.mantissa, size, 2*p)
		m.Sub(m, c.Atan(size, reciprocal, p))
	}
	withSign(m, x.negative)
	return -p
}
