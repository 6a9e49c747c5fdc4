package fft

import (
	"math"
	"math/bits"
)

// Roots of unity are worked out in integers, so they are the same on every machine and in
// every rounding mode.

// A fixed is a number in [-2, 2): a 128-bit two's complement integer over 2^fractionBits.
type fixed struct{ high, low uint64 }

const fractionBits = 126

var (
	one    = fixed{high: 1 << (fractionBits - 64)}
	halfPi = fixed{0x6487ed5110b4611a, 0x62633145c06e0e68} // rounded down
)

func (x fixed) add(y fixed) fixed {
	low, carry := bits.Add64(x.low, y.low, 0)
	return fixed{x.high + y.high + carry, low}
}

func (x fixed) sub(y fixed) fixed {
	low, borrow := bits.Sub64(x.low, y.low, 0)
	return fixed{x.high - y.high - borrow, low}
}

// ifNegative returns y if x is negative, and otherwise 0.
func (x fixed) ifNegative(y fixed) fixed {
	mask := uint64(int64(x.high) >> 63)
	return fixed{y.high & mask, y.low & mask}
}

// mul is off by less than 2^-122. It keeps the top half of the unsigned product, less the
// three carries from below, and corrects that for the signs.
func (x fixed) mul(y fixed) fixed {
	high, low := bits.Mul64(x.high, y.high)
	crossX, _ := bits.Mul64(x.high, y.low)
	crossY, _ := bits.Mul64(x.low, y.high)
	z := fixed{high, low}.add(fixed{low: crossX}).add(fixed{low: crossY})
	z = z.sub(x.ifNegative(y)).sub(y.ifNegative(x))
	const shift = 128 - fractionBits
	return fixed{z.high<<shift | z.low>>(64-shift), z.low << shift}
}

// over returns x/n, rounded down, for x >= 0.
func (x fixed) over(n int) fixed {
	high, rest := bits.Div64(0, x.high, uint64(n))
	low, _ := bits.Div64(rest, x.low, uint64(n))
	return fixed{high, low}
}

// rounded returns the float64 nearest to x, which must be at least 2^-60 from zero.
func (x fixed) rounded() float64 {
	sign := x.high & (1 << 63)
	if sign != 0 {
		x = fixed{}.sub(x)
	}
	zeros := bits.LeadingZeros64(x.high)
	top := x.high<<zeros | x.low>>(64-zeros)
	// The mantissa's leading 1 adds one to the exponent, and so does a carry from rounding.
	mantissa, exponent := (top>>10+1)>>1, uint64(1023+127-fractionBits-zeros-1)
	return math.Float64frombits(sign | (exponent<<52 + mantissa))
}

// A unit is a complex number of modulus 1, or very near that.
type unit struct{ re, im fixed }

func (x unit) mul(y unit) unit {
	return unit{x.re.mul(y.re).sub(x.im.mul(y.im)), x.re.mul(y.im).add(x.im.mul(y.re))}
}

func (x unit) fourth() unit {
	square := x.mul(x)
	return square.mul(square)
}

func (x unit) rounded() complex128 { return complex(x.re.rounded(), x.im.rounded()) }

// rootOfI returns exp(iπ/2n), for n >= 2, within 2^-118. It sums Taylor's series by
// Horner's rule. The angle is below 0.8, so the terms after the 32nd are below 2^-130.
func rootOfI(n int) unit {
	z := unit{re: one}
	for k := 32; k > 0; k-- {
		step := halfPi.over(n * k)
		z = unit{one.sub(z.im.mul(step)), z.re.mul(step)}
	}
	return z
}
