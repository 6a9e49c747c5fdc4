package elementary

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/fixed"
	"github.com/bigmul/bigmul/internal/arith/floating"
	"github.com/bigmul/bigmul/internal/arith/linear"
)

const (
	// slack bounds the error of every approximation, in units of its last bit.
	slack = 32

	// guardBits are found beyond the precision at the first attempt. About one result in 2^16
	// then needs a second.
	guardBits = 24
)

// An approximation sets m so that the true result is within slack·2^exp of m·2^exp. m should have
// about p bits, but may have fewer if the result is unexpectedly small.
type approximation func(m *big.Int, p int64) (exp int64)

// round sets z to the result, which must not be a fraction of prec+1 bits or fewer, and returns z.
func (c call) round(approximate approximation) *big.Float {
	return c.set(c.settle(c.prec()+1, approximate))
}

// settle returns the first n bits of the result, followed by a one. The result must have more bits
// than n. The two then round alike to any precision below n, in every mode and with the same Acc.
func (c call) settle(n int64, approximate approximation) number {
	m, low, high := c.Temp(), c.Temp(), c.Temp()
	for p := n + guardBits; ; p += p / 2 {
		checkLength(p)
		mark := c.Mark()
		exp := approximate(m, p)
		c.Free(mark)

		negative, dropped := m.Sign() < 0, fixed.BitLen(m)-n
		if dropped <= 0 {
			continue
		}
		m.Abs(m)
		linear.Scale(low, low.Sub(m, slackUnits), -dropped)
		linear.Scale(high, high.Add(m, slackUnits), -dropped)
		if low.Cmp(high) == 0 {
			linear.Lsh(m, low, 1)
			m.Bits()[0] |= 1
			return number{negative, m, exp + dropped - 1}
		}
	}
}

var slackUnits = big.NewInt(slack)

// set sets z to x, rounded, and returns z. It spoils x.
func (c call) set(x number) *big.Float { return floating.Round(c.z, x.negative, x.mantissa, x.exp) }

// tryNudge handles a result x·(1 + δ), where 0 < |δ| < 2^size and δ has the given sign. If δ is too
// small to reach the next boundary, it sets z and returns true. An approximation would need -size
// bits to tell on which side of x the result lies, and that can be billions.
//
// Both x and the boundaries have at most n bits, so no other boundary is nearer to x than
// 2^(top-n-1). The result lies closer than that, and so does x plus or minus 2^(top-n-2).
func (c call) tryNudge(x number, size int64, sign int) bool {
	length := fixed.BitLen(x.mantissa)
	n := max(length, c.prec()+1)
	if size > -n-1 {
		return false
	}
	checkLength(n + 2)
	shift := n + 2 - length
	m := linear.Scale(c.Temp(), x.mantissa, shift)
	linear.Add(m, m, one.mantissa, sign)
	c.set(number{x.negative, m, x.exp - shift})
	return true
}

// beyondRange sets z to what math/big makes of a result that overflows, for the direction +1, or
// underflows, for -1. It returns z.
func (c call) beyondRange(negative bool, direction int) *big.Float {
	return c.set(number{negative, c.Temp().SetInt64(1), int64(direction) << 32})
}

// tryBeyondRange finds only the exponent of a result that is no power of two. If that is out of
// range, it sets z and returns true, at a cost that does not depend on z's precision.
func (c call) tryBeyondRange(approximate approximation) bool {
	leading := c.settle(1, approximate)
	if top := leading.top(); big.MinExp <= top && top <= big.MaxExp {
		return false
	}
	c.set(leading)
	return true
}
