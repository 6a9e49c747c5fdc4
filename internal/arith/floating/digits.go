package floating

import (
	"math"
	"math/big"
	"strconv"

	"github.com/bigmul/bigmul/internal/arith/radix"
)

const (
	bitsPerDigit = math.Ln10 / math.Ln2
	digitsPerBit = math.Ln2 / math.Ln10
)

// A textSpace holds the temporaries of a conversion to or from decimal.
type textSpace struct {
	digits        []byte
	leading, rest big.Int
	bound         big.Int // of shortest

	// scale keeps its last power of five, since the shortest form needs it three times:
	// five·2^cut is 5^fives, cut to width bits.
	five              big.Int
	fives, cut, width int64
}

// forgetPower makes scale compute its next power afresh. Each conversion starts with it,
// because one that was cancelled may have left a power half made.
func (t *textSpace) forgetPower() { t.width = 0 }

// toDigits returns a regular |x| rounded to n > 0 significant digits.
func (w *workspace) toDigits(x *big.Float, n int64) decimal {
	// |x| >= 2^(top-1), so the point comes after more than this many digits. The 2
	// covers both the conversion's rounding toward zero and float64's error.
	before := int64(float64(int64(x.MantExp(nil))-1)*digitsPerBit) - 2
	d, exact := w.truncated(x, n-before)
	return d.rounded(n, exact)
}

// toPlaces returns a regular |x| rounded to n >= 0 places after the point.
func (w *workspace) toPlaces(x *big.Float, n int64) decimal {
	d, exact := w.truncated(x, n+1)
	return d.rounded(d.point+n, exact)
}

// truncated returns a regular |x| cut after the given number of places, which may
// be negative, and whether the cut lost nothing.
func (w *workspace) truncated(x *big.Float, places int64) (d decimal, exact bool) {
	exp := Split(&w.a, x)
	places = min(places, max(-exp, 0)) // 2^-k has k places, and then only zeros
	w.text.forgetPower()
	exact = w.scale(&w.result, &w.a, exp, places)
	return w.decimalOf(&w.result, places), exact
}

// decimalOf returns m/10^places. Its digits last until the next conversion.
func (w *workspace) decimalOf(m *big.Int, places int64) decimal {
	if m.Sign() == 0 {
		return decimal{}
	}
	digits := w.digitsOf(m)
	return decimal{digits, int64(len(digits)) - places}
}

func (w *workspace) digitsOf(m *big.Int) []byte {
	t := &w.text
	if m.IsUint64() {
		t.digits = strconv.AppendUint(t.digits[:0], m.Uint64(), 10)
	} else {
		t.digits = radix.Append(w.e, t.digits[:0], m, 10, nil)
	}
	return t.digits
}
