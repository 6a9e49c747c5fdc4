package floating

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// scale first tries with firstGuardBits below the point. Only one number in 2^23 then needs a
// second try.
const firstGuardBits = 24

// If cutting the factors would shorten them by at most cheapBits, scale leaves them whole. The cut
// would save less than a second try would cost.
const cheapBits = 256

// scale sets z to v = m·2^exp·10^k rounded down, for m > 0, and reports whether that
// is exact. Its cost follows the length of z and not k, since it takes only the
// leading bits of m and of 5^|k|.
//
// It estimates V = v·2^guard, which has some guard bits below v's point. Say that V is under 2^L.
// Cutting both factors to `width` bits changes V by a fraction of less than 2·(|k|+1)·2^(1-width),
// where the first 2 allows for dividing by the power. The width is L + 3 plus the bit length of
// |k|, so the change is at most 1/2. The estimate T is then rounded down, and V lies strictly
// between T - 1 and T + 2. So unless the guard bits of T are all zeros or all ones, they settle v,
// and show that it is not whole.
//
// Otherwise v is whole, or very nearly. If it is whole, then 5^|k| divides v or m. So there are
// two cases. If the power is no longer than one of those, it is affordable, and the second try
// cuts nothing. If it is longer, v cannot be whole, and scale doubles the width until the guard
// bits settle it.
func (w *workspace) scale(z, m *big.Int, exp, k int64) (exact bool) {
	// The 2 covers the conversion's rounding toward zero and float64's error.
	length := bitLen(m) + exp + int64(float64(k)*bitsPerDigit) + 2
	if length <= 0 {
		z.SetUint64(0)
		return false
	}
	t, fives := &w.text, max(k, -k)
	uncutWidth := max(bitLen(m), powerOfFiveBits(k))
	mayBeWhole := uncutWidth <= max(bitLen(m), length)+2
	for guard := int64(firstGuardBits); ; guard += guard + length {
		width := length + guard + 3 + int64(bits.Len64(uint64(fives)))
		if mayBeWhole && (guard > firstGuardBits || uncutWidth <= width+cheapBits) {
			guard, width = 0, uncutWidth
		}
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
