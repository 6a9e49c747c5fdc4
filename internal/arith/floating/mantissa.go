package floating

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/limb"
)

// Split sets m to the odd number with |x| = m·2^exp, for a regular x.
func Split(m *big.Int, x *big.Float) (exp int64) {
	length := x.MinPrec()
	exp = int64(x.MantExp(nil)) - int64(length)
	if length > big.MaxExp {
		decodeMantissa(m, x)
		return exp
	}
	var whole big.Float
	viewMantissa(&whole, x).SetMantExp(&whole, int(length)).Int(m)
	return exp
}

// viewMantissa sets view to |x| with the exponent 0, and returns it. The view shares x's limbs, so
// it may only be read, or scaled by a power of two. It is given the greatest precision, so that
// scaling has nothing to round, and writes to no limb.
func viewMantissa(view, x *big.Float) *big.Float {
	*view = *x
	view.SetPrec(big.MaxPrec).Abs(view).MantExp(view)
	return view
}

// Round sets z to ±m·2^exp, rounded as z says. It needs m > 0 and a z that has a
// precision, and overwrites m.
func Round(z *big.Float, negative bool, m *big.Int, exp int64) *big.Float {
	prec, top := z.Prec(), exp+bitLen(m)
	sign := 1.0
	if negative {
		sign = -1
	}
	// As in math/big, the range is judged before rounding. A Float has no method to set its
	// Acc, so the infinity or zero comes from a SetMantExp that overflows or underflows.
	switch {
	case top > big.MaxExp:
		return z.SetMantExp(z.SetFloat64(sign), big.MaxExp)
	case top < big.MinExp:
		return z.SetMantExp(z.SetFloat64(sign/4), big.MinExp)
	}
	// The top limb may hold a single bit, so two more than the precision are kept.
	limbs := m.Bits()
	if excess := len(limbs) - limbsOf(prec) - 2; excess > 0 {
		sticky := slices.ContainsFunc(limbs[:excess], func(w big.Word) bool { return w != 0 })
		limbs = limbs[excess:]
		if sticky {
			limbs[0] |= 1
		}
	}
	var kept big.Int
	return setExactly(z, limb.SetInt(&kept, limbs, negative), int(top)).SetPrec(prec)
}

// setExactly sets z to m != 0, scaled to have the exponent top. It leaves z with
// its mode and the greatest precision.
func setExactly(z *big.Float, m *big.Int, top int) *big.Float {
	z.SetPrec(big.MaxPrec)
	if bitLen(m) > big.MaxExp {
		encodeMantissa(z, m)
	} else {
		z.SetInt(m).MantExp(z)
	}
	return z.SetMantExp(z, top)
}

// bitLen is x.BitLen, which on a 32-bit machine overflows at precisions that a Float may have.
func bitLen(x *big.Int) int64 {
	limbs := x.Bits()
	if len(limbs) == 0 {
		return 0
	}
	return int64(len(limbs))*limb.Bits - int64(bits.LeadingZeros(uint(limbs[len(limbs)-1])))
}

// limbsOf returns the number of limbs that hold prec bits.
func limbsOf(prec uint) int { return int((uint64(prec) + limb.Bits - 1) / limb.Bits) }

// split and round pass a mantissa by way of a Float that is a whole number, and no such Float has
// more than MaxExp bits. A longer mantissa goes in and out through the gob form instead. That is
// gobHeader bytes, followed by the limbs in big-endian bytes with the top bit set.
const gobHeader = 10

// decodeMantissa sets m as Split does.
func decodeMantissa(m *big.Int, x *big.Float) {
	encoded, _ := x.GobEncode() // never fails
	m.Rsh(m, m.SetBytes(encoded[gobHeader:]).TrailingZeroBits())
}

// encodeMantissa sets z to m scaled into ±[1/2, 1). z must have the precision for it.
func encodeMantissa(z *big.Float, m *big.Int) {
	header, _ := z.SetFloat64(float64(m.Sign()) / 2).GobEncode()
	aligned := new(big.Int).Lsh(m, uint(-bitLen(m))%limb.Bits)
	if err := z.GobDecode(append(header[:gobHeader], aligned.Bytes()...)); err != nil {
		panic("bigmul: the gob form of big.Float has changed: " + err.Error())
	}
}
