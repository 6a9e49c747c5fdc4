package floating

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

const (
	bitsPerDigit = math.Ln10 / math.Ln2
	digitsPerBit = math.Ln2 / math.Ln10
)

// A textSpace holds the temporaries of a conversion to decimal.
type textSpace struct {
	digits        []byte
	leading, rest big.Int
	bound         big.Int // of shortest

	// The last power of five, which the shortest form uses three times.
	five              big.Int
	fives, cut, width int64
}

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
// be negative, and whether that is all of it.
func (w *workspace) truncated(x *big.Float, places int64) (d decimal, exact bool) {
	exp := w.split(&w.a, x)
	places = min(places, max(-exp, 0)) // 2^-k has k places, and then only zeros
	w.text.width = 0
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

// firstGuardBits leave one number in 2^23 in doubt at the first try.
const firstGuardBits = 24

// scale sets z to v = m·2^exp·10^k rounded down, for m > 0, and reports whether that
// is exact. Its cost follows the length of z and not k, since it takes only the
// leading bits of m and of 5^|k|.
//
// Say that V = v·2^guard is under 2^L. Cutting both factors to width bits changes V
// by less than 2·(|k|+1)·2^(1-width) of itself, where the 2 allows for dividing by
// the power. For width = L + 3 + the length of |k| that is at most 1/2, so V lies
// strictly between T - 1 and T + 2 for the estimate T, which is rounded down. Unless
// the guard bits of T are all zeros or all ones, they settle v and show it inexact.
//
// Otherwise it tries again at over twice the width, and at last nothing is cut. A
// whole v needs that, but then 5^|k| divides v or m and so is no longer than they.
func (w *workspace) scale(z, m *big.Int, exp, k int64) (exact bool) {
	// The 2 covers the conversion's rounding toward zero and float64's error.
	length := bitLen(m) + exp + int64(float64(k)*bitsPerDigit) + 2
	if length <= 0 {
		z.SetUint64(0)
		return false
	}
	t, fives := &w.text, max(k, -k)
	for guard := int64(firstGuardBits); ; guard += guard + length {
		width := length + guard + 3 + int64(bits.Len64(uint64(fives)))
		if t.width < width || t.fives != fives {
			t.fives, t.width = fives, width
			t.cut = sequence.LeadingPowerOfFive(w.e, &t.five, &w.spare, uint64(fives), width)
		}
		leading, dropped := m, max(bitLen(m)-width, 0)
		if dropped > 0 {
			leading = t.leading.Rsh(m, uint(dropped))
		}
		if twos := exp + k + dropped + guard; k >= 0 {
			exact = scaleByTwos(z, w.e.MulInt(&w.spare, leading, &t.five), twos+t.cut)
		} else {
			exact = scaleByTwos(&w.spare, leading, twos-t.cut)
			div.Into(w.e, z, &t.rest, &w.spare, &t.five)
			exact = exact && t.rest.Sign() == 0
		}
		isWhole := dropped == 0 && t.cut == 0
		if isWhole || !w.endsInRun(z, guard) {
			return scaleByTwos(z, z, -guard) && exact && isWhole
		}
	}
}

// scaleByTwos sets z = x·2^by rounded down, and reports whether that is exact.
func scaleByTwos(z, x *big.Int, by int64) (exact bool) {
	exact = int64(x.TrailingZeroBits()) >= -by
	linear.Scale(z, x, by)
	return exact
}

// endsInRun reports whether x > 0 and its last n bits are all zeros or all ones.
func (w *workspace) endsInRun(x *big.Int, n int64) bool {
	if x.Bit(0) == 1 {
		x = w.spare.Add(x, one)
	}
	return int64(x.TrailingZeroBits()) >= n
}
