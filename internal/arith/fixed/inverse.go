package fixed

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/limb"
)

// Log and Atan start from a guess g at the result. Exp or SinCos of g shows how far off it is, as
// a small number t, and a few terms of a series in t make up the difference:
//
//	log x  = g + 2·atanh t,  t = (x - e^g)/(x + e^g)
//	atan x = g + atan t,     t = (x·cos g - sin g)/(cos g + x·sin g)
//
// These hold for any g, and the number of terms is counted from t itself. So the error of the guess
// has no part in the error of the result.

const (
	// seedBits is the precision of a guess that comes from a float64.
	seedBits = 50

	// A guess has this many times fewer bits than the result, so the series has half as many terms.
	guessRatio = 12

	// inverseGuardBits cover the 32 units that Log or Atan is off by before it rounds down.
	inverseGuardBits = 5
)

// Log sets z to the natural logarithm of x at precision p, for 1/2 <= x <= 2, and returns z.
//
// The denominator is at least about 1, so t is off by under Slack + 2 units. The series adds 4,
// and the sum is doubled.
func (c *Calculator) Log(z, x *big.Int, p int64) *big.Int {
	defer c.Free(c.Mark())
	w := max(p, seedBits) + inverseGuardBits
	g := c.guess(c.Temp(), x, p, w, math.Log, (*Calculator).Log)
	t, power := linear.Scale(c.Temp(), x, w-p), c.Exp(c.Temp(), g, w)
	denominator := add(c.Temp(), t, power)
	c.Quo(t, sub(t, t, power), denominator, w)
	c.oddSeries(t, w, +1)
	return linear.Scale(z, add(g, g, add(t, t, t)), p-w)
}

// LogTimesPower sets z to log(x·2^k) at precision p, to within 2·Slack, and returns z. It needs
// 1/2 <= x <= 2.
func (c *Calculator) LogTimesPower(z, x *big.Int, k, p int64) *big.Int {
	defer c.Free(c.Mark())
	if BitLen(x) == p+1 && limb.IsPowerOfTwo(x.Bits()) {
		z.SetInt64(0) // x is 1.
	} else {
		c.Log(z, x, p)
	}
	if k == 0 {
		return z
	}
	count := c.Temp().SetInt64(k)
	extra := BitLen(count) + 1
	multiple := c.Log2(c.Temp(), p+extra)
	return add(z, z, c.Mul(multiple, multiple, count, extra))
}

// Atan sets z to the arctangent of x at precision p, for |x| <= 1, and returns z.
//
// The numerator is off by under 2·Slack + 1 units and the denominator is at least about 1, so t is
// off by under 7. The series adds 4.
func (c *Calculator) Atan(z, x *big.Int, p int64) *big.Int {
	defer c.Free(c.Mark())
	w := max(p, seedBits) + inverseGuardBits
	g := c.guess(c.Temp(), x, p, w, math.Atan, (*Calculator).Atan)
	sin, cos := c.Temp(), c.Temp()
	c.SinCos(sin, cos, g, w)
	t, denominator := c.Mul(c.Temp(), x, cos, p), c.Mul(c.Temp(), x, sin, p)
	c.Quo(t, sub(t, t, sin), add(denominator, denominator, cos), w)
	c.oddSeries(t, w, -1)
	return linear.Scale(z, add(g, g, t), p-w)
}

// guess sets g to the leading bits of a function of x, which is given both for a float64 and in
// fixed point, and returns g. x has precision p, and g gets precision w.
func (c *Calculator) guess(g, x *big.Int, p, w int64, seed func(float64) float64, refined func(c *Calculator, z, x *big.Int, p int64) *big.Int) *big.Int {
	if q := p / guessRatio; q > seedBits {
		progress := c.Progress
		progress.Report(ExpPhase, 0)
		c.Progress = nil // The guess is too small a part of the work to move the bar.
		defer func() { c.Progress = progress }()
		return linear.Scale(g, refined(c, g, linear.Scale(g, x, q-p), q), w-q)
	}
	leading := float64(linear.Scale(g, x, seedBits-p).Int64()) / (1 << seedBits)
	return linear.Scale(g, g.SetInt64(int64(seed(leading)*(1<<seedBits))), w-seedBits)
}

// oddSeries replaces t by t + sign·t³/3 + t⁵/5 + sign·t⁷/7 + ···, to within 4 units. That is atanh t
// for the sign +1, and atan t for -1.
//
// Each step of Horner's rule adds under 3 units, and multiplies the error so far by t² < 1/16. The
// last product leaves under one unit of that and loses one, and the terms left out are under 2.
func (c *Calculator) oddSeries(t *big.Int, w int64, sign int) {
	defer c.Free(c.Mark())
	zeros := zerosOf(t, w)
	if zeros < 2 {
		panic("bigmul: the guess at a logarithm or an arctangent is far off")
	}
	square, sum, coefficient := c.Mul(c.Temp(), t, t, w), c.Temp().SetInt64(0), c.Temp()
	for k := (w - 1) / zeros / 2; k >= 0; k-- {
		limbs := One(coefficient, w).Bits()
		limb.DivWord(limbs, limbs, big.Word(2*k+1))
		linear.Add(sum, coefficient.SetBits(limbs), c.Mul(sum, sum, square, w), sign)
	}
	c.Mul(t, t, sum, w)
}
