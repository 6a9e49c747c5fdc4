package floating

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/numeral"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
)

// defaultPrec is what a Float with no precision gets from a text.
const defaultPrec = 64

// SetNumeral sets z to the value of n, correctly rounded. It fails if the exponent is out
// of range.
func SetNumeral(e *mul.Engine, z *big.Float, n *numeral.Numeral) error {
	m := n.Mantissa(e)
	if m.Sign() == 0 {
		inheritPrec(z, defaultPrec)
		z.SetUint64(0)
		if n.Negative {
			z.Neg(z)
		}
		return nil
	}
	// The value is m·2^twos·5^fives. If an exponent is so great that these sums wrap
	// around, top is still out of range.
	twos, fives := n.Point.Twos+n.Exponent.Twos, n.Point.Fives+n.Exponent.Fives
	top := twos + bitLen(m)
	if top < big.MinExp || top > big.MaxExp {
		return numeral.RangeError()
	}
	inheritPrec(z, defaultPrec)
	switch {
	case fives == 0 && m.IsInt64() && twos == 0:
		z.SetInt(limb.SetInt(m, m.Bits(), n.Negative))
	case fives == 0 && m.IsInt64() && uint(m.BitLen()) <= z.Prec(): // Nothing needs rounding.
		z.SetInt(limb.SetInt(m, m.Bits(), n.Negative)).MantExp(z)
		z.SetMantExp(z, int(top))
	case fives == 0:
		Round(z, n.Negative, m, twos)
	case -sequence.FivesInUint64 <= fives && fives < 0 && m.IsUint64() && z.Prec() <= wordQuotientPrec:
		twos += divideWords(m, sequence.SmallPowerOfFive(uint64(-fives)))
		Round(z, n.Negative, m, twos)
	case powerOfFiveBits(fives) <= int64(z.Prec())+wholePowerSlack:
		roundByWholePower(e, z, n.Negative, m, twos, fives)
	default:
		roundByLeadingPower(e, z, n.Negative, m, twos, fives)
	}
	return nil
}

// divideWords finds at least 127 bits of a quotient. Rounding needs two beyond the precision, so
// it serves precisions up to wordQuotientPrec.
const wordQuotientPrec = 125

// divideWords serves everyday texts such as "3.14", whose digits m and power of five d each fit
// a uint64. It overwrites m so that m·2^exp rounds as m/d does, up to wordQuotientPrec bits.
func divideWords(m *big.Int, d uint64) (exp int64) {
	mShift, dShift := bits.LeadingZeros64(m.Uint64()), bits.LeadingZeros64(d)
	a, d := m.Uint64()<<mShift, d<<dShift
	high, rest := bits.Div64(a>>1, a<<63, d) // a/2 < 2^63 <= d, so this fits.
	low, rest := bits.Div64(rest, 0, d)
	quotient := m.Bits()[:0]
	for _, half := range [...]uint64{low | min(rest, 1), high} {
		for shift := 0; shift < 64; shift += limb.Bits {
			quotient = append(quotient, big.Word(half>>shift))
		}
	}
	m.SetBits(quotient)
	return int64(dShift - mShift - 127)
}

// A power of five is computed whole if it has at most wholePowerSlack bits more than the
// precision. Its leading bits alone would need guard bits, and so be hardly shorter.
const wholePowerSlack = 128

// powerOfFiveBits returns an upper bound on the length of 5^|n|.
func powerOfFiveBits(n int64) int64 { return int64(float64(max(n, -n))*(bitsPerDigit-1)) + 2 }

// roundByWholePower sets z to ±m·2^twos·5^fives, rounded, by one product or one quotient.
func roundByWholePower(e *mul.Engine, z *big.Float, negative bool, m *big.Int, twos, fives int64) {
	w := newWorkspace(e)
	defer w.release()
	sequence.LeadingPowerOfFive(w.e, &w.b, &w.spare, uint64(max(fives, -fives)), math.MaxInt64)
	if fives > 0 {
		Round(z, negative, w.e.MulInt(&w.result, m, &w.b), twos)
	} else {
		w.a.Set(m)
		w.divide(z, negative, twos)
	}
}

// roundByLeadingPower has the same result, from only as many bits of the power as it takes
// to settle the rounding.
func roundByLeadingPower(e *mul.Engine, z *big.Float, negative bool, m *big.Int, twos, fives int64) {
	w := newWorkspace(e)
	defer w.release()
	// This shift gives m·2^shift·10^fives at least three bits more than the precision,
	// which leaves room for a sticky bit.
	shift := int64(z.Prec()) + 5 - bitLen(m) - int64(float64(fives)*bitsPerDigit)
	w.text.forgetPower()
	if exact := w.scale(&w.result, m, shift, fives); !exact {
		w.result.SetBit(&w.result, 0, 1)
	}
	Round(z, negative, &w.result, twos-fives-shift)
}
