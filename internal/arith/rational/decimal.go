package rational

import (
	"math"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/numeral"
	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/sequence"
)

// These are the greatest powers of five and of two that math/big works out for an
// exponent. A text of a few bytes could otherwise ask for all the memory there is.
const (
	MaxFives = 1_000_000
	maxTwos  = 10_000_000
)

// isAffordable reports whether a numeral's power of 2, or of 5, is within the limit. That power
// has two parts: one from the place of the point, and one from the exponent. If the first alone
// exceeds the limit, math/big would refuse, but we then judge only the second. For such a text is
// as long as the power that it asks for.
func isAffordable(point, exponent, limit int64) bool {
	within := func(n int64) bool { return -limit <= n && n <= limit }
	return within(point+exponent) || !within(point) && within(exponent)
}

// SetNumeral sets z to the value of n, unless its exponent is too great. The only
// primes that can cancel are 2 and 5, so it needs no GCD.
func SetNumeral(e *mul.Engine, z *big.Rat, n *numeral.Numeral) (ok bool) {
	m := n.Mantissa(e)
	if m.Sign() == 0 {
		z.SetInt64(0)
		return true
	}
	if !isAffordable(n.Point.Fives, n.Exponent.Fives, MaxFives) || !isAffordable(n.Point.Twos, n.Exponent.Twos, maxTwos) {
		return false
	}
	w := newWorkspace(e)
	defer w.release()
	twos, fives := n.Point.Twos+n.Exponent.Twos, n.Point.Fives+n.Exponent.Fives
	if twos < 0 {
		cancelled := min(int64(m.TrailingZeroBits()), -twos)
		m.Rsh(m, uint(cancelled))
		twos += cancelled
	}
	denominator := one
	if fives < 0 {
		var cancelled int64
		m, cancelled = w.removeFives(m, -fives)
		denominator = w.powerOfFive(-fives - cancelled)
	} else {
		m = w.mul(m, w.powerOfFive(fives))
	}
	w.store(z, m, denominator)
	if twos < 0 {
		z.Denom().Lsh(z.Denom(), uint(-twos))
	} else {
		z.Num().Lsh(z.Num(), uint(twos))
	}
	if n.Negative {
		z.Neg(z)
	}
	return true
}

func (w *workspace) powerOfFive(n int64) *big.Int {
	if n == 0 {
		return one
	}
	z := w.temporary()
	sequence.LeadingPowerOfFive(w.e, z, w.temporary(), uint64(n), math.MaxInt64)
	return z
}

// removeFives divides x > 0 by 5 as often as it can, but at most limit times, and
// returns the quotient and the count. It overwrites x.
//
// It divides by 5, 5², 5⁴ and so on while it can. Fewer fives then remain than in
// the power that failed, so each of the earlier ones is tried once more, greatest first.
func (w *workspace) removeFives(x *big.Int, limit int64) (_ *big.Int, count int64) {
	quotient, rest := w.temporary(), w.temporary()
	divides := func(level int) bool {
		if limit-count < 1<<level {
			return false
		}
		div.Into(w.e, quotient, rest, x, w.squaredFive(level))
		if rest.Sign() != 0 {
			return false
		}
		x, quotient = quotient, x
		count += 1 << level
		return true
	}
	level := 0
	for divides(level) {
		level++
	}
	for level--; level >= 0; level-- {
		divides(level)
	}
	return x, count
}

// squaredFive returns 5^(2^level). An operation must ask for new levels in order.
func (w *workspace) squaredFive(level int) *big.Int {
	if level == w.levels {
		if level == len(w.fives) {
			w.fives = append(w.fives, big.NewInt(5))
		}
		if w.levels++; level > 0 {
			w.e.MulInt(w.fives[level], w.fives[level-1], w.fives[level-1])
		}
	}
	return w.fives[level]
}

// Places returns the number of places in x before the digits start to repeat, and
// whether they end there, as [big.Rat.FloatPrec] does. For a denominator
// 2^i·5^j·r that is the greater of i and j, and whether r is 1.
func Places(e *mul.Engine, x *big.Rat) (n int, exact bool) {
	w := newWorkspace(e)
	defer w.release()
	_, b := w.first.view(x)
	twos := b.TrailingZeroBits()
	rest, fives := w.removeFives(w.temporary().Rsh(b, twos), math.MaxInt64)
	return max(int(twos), int(fives)), isOne(rest)
}

// Decimal returns x with that many places after the point, rounded to the nearest
// and from a tie away from zero, as [big.Rat.FloatString] does.
func Decimal(e *mul.Engine, x *big.Rat, places int) []byte {
	w := newWorkspace(e)
	defer w.release()
	a, b := w.first.view(x)
	places = max(places, 0)
	scaled, computed := a.Abs(a), 0 // the places of a whole number are only zeros
	if !isOne(b) {
		// Rounding v = a·10^places/b takes (2v + 1)/2, where 2v may be rounded down first.
		doubled := w.temporary().Lsh(w.mul(a, w.powerOfFive(int64(places))), uint(places)+1)
		scaled, computed = doubled.Rsh(doubled.Add(w.quo(doubled, b), one), 1), places
	}
	w.digits = radix.Append(e, w.digits[:0], scaled, 10, nil)

	cut := max(len(w.digits)-computed, 0)
	whole, fraction := w.digits[:cut], w.digits[cut:]
	text := make([]byte, 0, len("-0.")+cut+places)
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	text = append(text, whole...)
	if cut == 0 {
		text = append(text, '0')
	}
	if places > 0 {
		text = append(text, '.')
	}
	for range places - len(fraction) {
		text = append(text, '0')
	}
	return append(text, fraction...)
}
