package floating

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/numeral"
	"github.com/bigmul/bigmul/internal/arith/sequence"
	"github.com/bigmul/bigmul/internal/limb"
)

// defaultPrec is what a Float with no precision gets from a text.
const defaultPrec = 64

// SetNumeral sets z to the value of n as math/big rounds it. It fails if the
// exponent is out of range.
func SetNumeral(e *mul.Engine, z *big.Float, n *numeral.Numeral) error {
	m := n.Mantissa(e)
	if m.Sign() == 0 {
		inheritPrec(z, defaultPrec)
		if z.SetUint64(0); n.Negative {
			z.Neg(z)
		}
		return nil
	}
	// An exponent so great that these sums wrap around stays out of range.
	twos, fives := n.Point.Twos+n.Exponent.Twos, n.Point.Fives+n.Exponent.Fives
	top := twos + bitLen(m)
	if top < big.MinExp || top > big.MaxExp {
		return numeral.RangeError()
	}
	inheritPrec(z, defaultPrec)
	if fives == 0 && twos == 0 && m.IsInt64() {
		z.SetInt(limb.SetInt(m, m.Bits(), n.Negative))
		return nil
	}
	if fives == 0 {
		round(z, n.Negative, m, twos)
		return nil
	}
	w := newWorkspace(e)
	defer w.release()
	if -sequence.FivesInUint64 <= fives && fives < 0 { // the usual case, and the power is exact
		w.a.Set(m)
		w.b.SetUint64(sequence.SmallPowerOfFive(uint64(-fives)))
		w.divide(z, n.Negative, twos)
		return nil
	}
	if n.Negative {
		m.Neg(m)
	}
	exact := setExactly(&w.parsed, m, int(top)).SetPrec(uint(bitLen(m)))
	if fives < 0 {
		Quo(e, z, exact, w.roundedPowerOfFive(uint64(-fives), z.Prec()))
	} else {
		Mul(e, z, exact, w.roundedPowerOfFive(uint64(fives), z.Prec()))
	}
	return nil
}

// roundedPowerOfFive returns 5^n with the very error that it has in math/big, so
// that a text gives the same bits here as there. That fixes the order of the steps:
// the greatest power that fits a uint64 is multiplied by 5^(2^i) for each bit i of
// the remaining exponent, lowest first. Those products are rounded to 64 bits more
// than the result has, and the squares to 128 more.
func (w *workspace) roundedPowerOfFive(n uint64, prec uint) *big.Float {
	first := min(n, sequence.FivesInUint64)
	power := w.five.SetUint64(0).SetPrec(prec + 64).SetUint64(sequence.SmallPowerOfFive(first))
	if n -= first; n == 0 {
		return power
	}
	square := w.square.SetUint64(0).SetPrec(prec + 128).SetUint64(5)
	for ; n > 1; n /= 2 {
		if n%2 == 1 {
			Mul(w.e, power, power, square)
		}
		Mul(w.e, square, square, square)
	}
	return Mul(w.e, power, power, square)
}
