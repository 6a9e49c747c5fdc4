package elementary

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/fixed"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// As MaxExp·log 2 is about 1.39·2^30, e^t is in range if |t| < 2^safeSize, and out of range if |t|
// is at least twice that.
const safeSize = 30

// Exp sets z to e^x, and returns z.
func Exp(e *mul.Engine, z, x *big.Float) *big.Float {
	inheritPrec(z, x.Prec())
	switch {
	case x.Sign() == 0:
		return z.SetInt64(1)
	case x.IsInf() && x.Signbit():
		return setZero(z, false)
	case x.IsInf():
		return z.SetInf(false)
	}
	c := begin(e, z)
	defer c.Release()
	t, sign := c.read(x), x.Sign()
	approximate := func(m *big.Int, p int64) int64 { return c.exp(m, t.toFixed(c.Temp(), p), p) }
	switch size := t.top(); {
	case size > safeSize+1:
		return c.beyondRange(false, sign)
	case size > safeSize && c.tryBeyondRange(approximate), c.tryNudge(one, size+1, sign):
		return z
	}
	return c.round(approximate)
}

// exp approximates e^t as 2^k·e^(t - k·log 2). It spoils t, which has precision p and may be off by
// 8 units. The reduced t is then off by 10, and the result by under 10·e + Slack, which is within slack.
func (c call) exp(m, t *big.Int, p int64) (exp int64) {
	k := c.Temp()
	c.reduce(t, k, p, c.Log2)
	c.Exp(m, t, p)
	return k.Int64() - p
}

// Log sets z to the natural logarithm of x, and returns z.
func Log(e *mul.Engine, z, x *big.Float) *big.Float {
	inheritPrec(z, x.Prec())
	switch {
	case x.Sign() < 0:
		panicNaN("logarithm of a negative number")
	case x.Sign() == 0:
		return z.SetInf(true)
	case x.IsInf():
		return z.SetInf(false)
	case compareWithOne(x) == 0:
		return setZero(z, false)
	}
	c := begin(e, z)
	defer c.Release()
	a := c.read(x)
	zeros := max(-c.logSize(a), 0)
	return c.round(func(m *big.Int, p int64) int64 {
		c.log(m, a, p+zeros)
		return -(p + zeros)
	})
}

// log sets z to log |x| at precision p, to within 6 units, and returns z. Cutting x costs under 2.
func (c call) log(z *big.Int, x number, p int64) *big.Int {
	k := x.nearestPower()
	number{false, x.mantissa, x.exp - k}.toFixed(z, p)
	return c.LogTimesPower(z, z, k, p)
}

// nearestPower returns the k for which 3/4 <= |x|/2^k < 3/2.
func (x number) nearestPower() (k int64) {
	limbs, second := x.mantissa.Bits(), fixed.BitLen(x.mantissa)-2
	if second < 0 || limbs[second/limb.Bits]>>(second%limb.Bits)&1 == 0 {
		return x.top() - 1
	}
	return x.top()
}

// logSize returns a size with 2^(size-3) < |log |x|| < 2^(size+1), for |x| != 1. Near 1, that
// logarithm is from 0.81 to 1.16 times |x| - 1. Elsewhere it is within 0.41 of k·log 2.
func (c call) logSize(x number) (size int64) {
	if k := x.nearestPower(); k != 0 {
		return int64(bits.Len64(uint64(max(k, -k))))
	}
	defer c.Free(c.Mark())
	difference := fixed.One(c.Temp(), -x.exp)
	return x.exp + fixed.BitLen(difference.Sub(x.mantissa, difference))
}

// compareWithOne returns the sign of |x| - 1.
func compareWithOne(x *big.Float) int {
	switch exp := x.MantExp(nil); {
	case x.IsInf() || exp > 1:
		return +1
	case exp < 1:
		return -1
	case x.MinPrec() == 1:
		return 0
	}
	return +1
}
