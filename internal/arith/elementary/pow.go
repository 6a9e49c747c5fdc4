package elementary

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/fixed"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// Pow sets z to x^y, and returns z.
func Pow(e *mul.Engine, z, x, y *big.Float) *big.Float {
	inheritPrec(z, max(x.Prec(), y.Prec()))
	whole := y.IsInt() || y.IsInf()
	odd := y.IsInt() && y.Sign() != 0 && int64(y.MantExp(nil)) == int64(y.MinPrec())
	negative := x.Signbit() && odd
	direction := compareWithOne(x) * y.Sign() // the sign of y·log |x|
	switch {
	case x.Sign() < 0 && !x.IsInf() && !whole:
		panicNaN("a negative number to a power that is not whole")
	case direction == 0 && negative:
		return z.SetInt64(-1)
	case direction == 0:
		return z.SetInt64(1)
	case x.Sign() == 0 || x.IsInf() || y.IsInf():
		if direction > 0 {
			return z.SetInf(negative)
		}
		return setZero(z, negative)
	}
	c := begin(e, z)
	defer c.Release()
	return c.pow(c.read(x), c.read(y), negative, direction)
}

// pow sets z to ±|x|^y, for |x| != 1, and returns z.
//
// A power is a binary fraction only if y is whole once x has given up its square roots, and then
// only if x is a power of two or y is positive. In the last case, the mantissa of x^y is odd and has
// more than y·(length-1) bits. So it is either cheap to compute in full or too long to be a boundary.
func (c call) pow(x, y number, negative bool, direction int) *big.Float {
	for y.exp < 0 && c.trySqrt(&x) {
		y.exp++
	}
	size := y.top() + c.logSize(x) // 2^(size-4) < |y·log |x|| < 2^(size+1)
	if size-4 > safeSize {
		return c.beyondRange(negative, direction)
	}
	n, whole := c.wholeValue(y)
	if whole && x.isPowerOfTwo() {
		return c.set(number{negative, x.mantissa, x.exp * n})
	}

	approximate := func(m *big.Int, p int64) (exp int64) {
		if whole && y.top() <= squaringBits {
			exp = c.powBySquaring(m, x, n, p)
		} else {
			exp = c.powByLog(m, x, y, p)
		}
		withSign(m, negative)
		return exp
	}
	switch length := fixed.BitLen(x.mantissa); {
	case size+1 > safeSize && c.tryBeyondRange(approximate):
		return c.z
	case whole && 0 < n && n <= c.prec()/(length-1):
		checkLength(n * (length - 1))
		return c.set(number{negative, sequence.SetPow(c.Engine, c.Temp(), x.mantissa, uint64(n), nil), x.exp * n})
	case c.tryNudge(number{negative, one.mantissa, 0}, size+2, direction):
		return c.z
	}
	return c.round(approximate)
}

// trySqrt replaces x by its square root if that is exact, and reports whether it was.
func (c call) trySqrt(x *number) bool {
	if x.exp%2 != 0 || x.mantissa.Bits()[0]%8 != 1 { // An odd square is 1 modulo 8.
		return false
	}
	defer c.Free(c.Mark())
	root := c.Sqrt(c.Temp(), x.mantissa)
	if c.Engine.MulInt(c.Temp(), root, root).Cmp(x.mantissa) != 0 {
		return false
	}
	x.mantissa.Set(root)
	x.exp /= 2
	return true
}

// wholeValue returns y if it is a whole number that fits an int64.
func (c call) wholeValue(y number) (n int64, ok bool) {
	if y.exp < 0 || y.top() > 63 {
		return 0, false
	}
	return y.toFixed(c.Temp(), 0).Int64(), true
}

// powByLog approximates |x|^y as e^(y·log |x|). The logarithm gets as many more bits as y has before
// its point, so its error counts for 6 units. It is below 2^31, so cutting y costs under one more,
// as does rounding the product.
func (c call) powByLog(m *big.Int, x, y number, p int64) (exp int64) {
	logBits, yBits := p+max(y.top(), 0), p+31
	t := c.log(c.Temp(), x, logBits)
	c.Mul(t, t, y.toFixed(c.Temp(), yBits), logBits+yBits-p)
	return c.exp(m, t, p)
}

// A whole exponent of up to squaringBits takes fewer products by squaring than by a logarithm.
const squaringBits = 24

// powBySquaring approximates |x|^n, for 0 < |n| < 2^squaringBits.
//
// Cutting x to width bits and the cuts of LeadingPow each make the power too small by a fraction
// below |n|·2^(1-width), so together by under 2^-p. Cut to p bits, it is off by under 2 units. Its
// reciprocal is scaled to be at most four times as large, and so is off by under 9.
func (c call) powBySquaring(m *big.Int, x number, n, p int64) (exp int64) {
	width, count := p+squaringBits+2, max(n, -n)
	excess := max(fixed.BitLen(x.mantissa)-width, 0)
	base, power := linear.Scale(c.Temp(), x.mantissa, -excess), c.Temp()
	exp = (x.exp+excess)*count + sequence.LeadingPow(c.Engine, power, m, base, uint64(count), width)
	excess = fixed.BitLen(power) - p
	if n > 0 {
		linear.Scale(m, power, -excess)
		return exp + excess
	}
	c.Quo(m, one.mantissa, linear.Scale(power, power, -excess), 2*p)
	return -(exp + excess) - 2*p
}
