package floating

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// TextLimbs returns about how many limbs the exact decimal form of x takes.
func TextLimbs(x *big.Float) int {
	exp := int64(x.MantExp(nil))
	return int((int64(x.MinPrec()) + max(exp, -exp)) / limb.Bits)
}

// Append appends x as [big.Float.Append] would, and returns the result.
func Append(e *mul.Engine, buf []byte, x *big.Float, format byte, prec int) []byte {
	if !isRegular(x) {
		return x.Append(buf, format, prec)
	}
	switch format {
	case 'e', 'E', 'f', 'g', 'G':
		// math/big's shortest form is wrong at powers of two, and it finds a fraction by
		// halving digits. It is only faster for whole numbers from a word to a few.
		if prec < 0 || x.MantExp(nil) <= 64 || !x.IsInt() || TextLimbs(x) >= e.Tuning.Fraction.Text {
			return appendDecimal(e, buf, x, format, prec)
		}
	case 'b':
		if limbsOf(x.Prec()) >= binaryTextLimbs {
			return appendBinaryExponent(e, buf, x)
		}
	case 'x':
		if x.MantExp(nil) == big.MaxExp {
			return appendGreatestHex(buf, x, prec)
		}
	case 'p':
	default:
		// math/big would convert x before it finds that the format is unknown.
		return new(big.Float).Append(buf, format, prec)
	}
	return x.Append(buf, format, prec)
}

// binaryTextLimbs is the length from which format 'b' repays copying the mantissa.
// Below it math/big converts the mantissa word by word, as we would.
const binaryTextLimbs = 8

func appendSign(buf []byte, x *big.Float) []byte {
	if x.Signbit() {
		return append(buf, '-')
	}
	return buf
}

// appendBinaryExponent writes all the bits of x's precision as a decimal integer,
// and then the power of two that scales it.
func appendBinaryExponent(e *mul.Engine, buf []byte, x *big.Float) []byte {
	w := newWorkspace(e)
	defer w.release()
	padding := x.Prec() - x.MinPrec()
	exp := Split(&w.a, x) - int64(padding)
	digits := w.digitsOf(w.a.Lsh(&w.a, padding))
	buf = slices.Grow(buf, len(digits)+len("-p-6442450943"))
	buf = append(append(appendSign(buf, x), digits...), 'p')
	if exp >= 0 {
		buf = append(buf, '+')
	}
	return strconv.AppendInt(buf, exp, 10)
}

// appendGreatestHex is format 'x' at the greatest exponent, where math/big's rounding
// may overflow. It writes x/2, whose exponent ends in 5 or 6, and adds one to that.
func appendGreatestHex(buf []byte, x *big.Float, prec int) []byte {
	buf = new(big.Float).SetMantExp(x, -1).Append(buf, 'x', prec)
	buf[len(buf)-1]++
	return buf
}

func appendDecimal(e *mul.Engine, buf []byte, x *big.Float, format byte, prec int) []byte {
	w := newWorkspace(e)
	defer w.release()
	// No Float has this many digits, and sums with it cannot overflow.
	count := min(int64(prec), 1<<40)
	// Format 'g' takes an exponent from this many digits before the point.
	exponentFrom := max(count, 1) + 1
	var d decimal
	switch {
	case prec < 0:
		d, exponentFrom = w.shortest(x), 7
	case format == 'f':
		d = w.toPlaces(x, count)
	case format == 'e' || format == 'E':
		d = w.toDigits(x, count+1)
	default:
		d = w.toDigits(x, max(count, 1))
	}
	if format == 'g' || format == 'G' {
		prec = -1
		if d.point < -3 || d.point >= exponentFrom {
			format -= 'g' - 'e'
		} else {
			format = 'f'
		}
	}
	if format == 'f' {
		return d.appendPlain(buf, x.Signbit(), prec)
	}
	return d.appendScientific(buf, x.Signbit(), format, prec)
}
