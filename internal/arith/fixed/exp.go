package fixed

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/limb"
)

// ExpPhase names the work of Exp in reports of progress.
const ExpPhase = "exponentiating"

// guardBits cover the error of Exp or SinCos before the squarings. That is taylorError, and under
// 2^11 units from the pieces of a long argument, of which there are fewer than 32.
const guardBits = 20

// halve sets y to |x|/2^halvings exactly, at a working precision w of whole limbs, with enough
// halvings that y < 2^-zeros. Each squaring will double the error, so w has a bit for each.
func halve(y, x *big.Int, p, zeros int64) (halvings, w int64) {
	halvings = max(zeros-zerosOf(x, p), 0)
	w = (p + halvings + guardBits + limb.Bits - 1) &^ (limb.Bits - 1)
	linear.Scale(y, x, w-p-halvings).Abs(y)
	return halvings, w
}

// expZeros returns how many zeros should follow the point before Exp sums a series. One more
// costs a squaring and saves some terms, and the balance moves with the cube root of the precision.
func expZeros(p int64) int64 { return min(int64(math.Cbrt(float64(p))), 24) + 2 }

// Exp sets z to e^x at precision p, for |x| <= 1, and returns z.
//
// All the values on the way lie between 1/e and e. The relative error starts below 2^17 units, and
// a squaring doubles it and adds under 3. So the error ends below 2^(19+halvings) units of w, which
// is half a unit of p. Rounding down loses under one more.
func (c *Calculator) Exp(z, x *big.Int, p int64) *big.Int {
	defer c.Free(c.Mark())
	y, power, negative := c.Temp(), c.Temp(), x.Sign() < 0
	halvings, w := halve(y, x, p, expZeros(p))
	pieces := takePieces(y, w)
	meter := c.Progress.Start(ExpPhase)
	c.taylor(power, y, w, expStep, negative)
	meter.Add(0.2)
	for _, piece := range pieces {
		c.Mul(power, power, c.expOfPiece(y, piece, w, negative), w)
		meter.Add(0.7 / float64(len(pieces)))
	}
	for range halvings {
		c.Mul(power, power, power, w)
	}
	meter.Finish()
	return linear.Scale(z, power, p-w)
}

// A rotation is the complex number cos + i·sin. Its error is the distance from the true one.
type rotation struct{ sin, cos *big.Int }

// SinCos sets sin and cos to the sine and cosine of x at precision p, for |x| <= 1.
//
// It is Exp for the argument i·x. The values on the way have size 1, so the same bounds hold.
func (c *Calculator) SinCos(sin, cos, x *big.Int, p int64) {
	defer c.Free(c.Mark())
	y, r, negative := c.Temp(), rotation{c.Temp(), c.Temp()}, x.Sign() < 0
	// A squaring costs twice as much as for Exp, and the series has half the terms.
	halvings, w := halve(y, x, p, expZeros(p)/2+1)
	pieces := takePieces(y, w)
	c.taylor(r.sin, c.Mul(r.cos, y, y, w), w, sineStep, true)
	c.Mul(r.sin, r.sin, y, w)
	c.setCosine(r, w)
	for _, piece := range pieces {
		by := rotation{c.sineOfPiece(y, piece, w), cos}
		c.setCosine(by, w)
		c.rotate(r, by, w)
	}
	for range halvings {
		c.double(r, w)
	}
	linear.Scale(sin, r.sin, p-w)
	linear.Scale(cos, r.cos, p-w)
	if negative {
		sin.Neg(sin)
	}
}

// setCosine completes a rotation from its sine. For an angle below 1/4, the cosine inherits under
// a third of the sine's error, and the root loses under a unit.
func (c *Calculator) setCosine(r rotation, w int64) {
	defer c.Free(c.Mark())
	square := One(c.Temp(), 2*w)
	c.Sqrt(r.cos, sub(square, square, c.Engine.MulInt(&c.product, r.sin, r.sin)))
}

// rotate multiplies r by another rotation, in three products. That adds under 3 units to the sum
// of their errors.
func (c *Calculator) rotate(r, by rotation, w int64) {
	defer c.Free(c.Mark())
	sum, bySum := add(c.Temp(), r.cos, r.sin), add(c.Temp(), by.cos, by.sin)
	c.Mul(sum, sum, bySum, w)
	cosines, sines := c.Mul(bySum, r.cos, by.cos, w), c.Mul(r.sin, r.sin, by.sin, w)
	sub(r.cos, cosines, sines)
	sub(r.sin, sub(sum, sum, cosines), sines)
}

// double squares r, which doubles its error and adds under 2 units.
func (c *Calculator) double(r rotation, w int64) {
	defer c.Free(c.Mark())
	sum, difference := add(c.Temp(), r.cos, r.sin), sub(c.Temp(), r.cos, r.sin)
	c.Mul(r.sin, r.sin, r.cos, w-1)
	c.Mul(r.cos, sum, difference, w)
}
