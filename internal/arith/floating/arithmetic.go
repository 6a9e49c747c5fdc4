package floating

import (
	"math/big"
	"slices"
	"sync"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/root"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/tuning"
)

// A value of few bits but great precision, such as the quotient 1/4, may be stored with all its
// trailing zeros, and math/big would work through them. No method of Float reveals whether it is.
// So a short operand is trimmed, just in case, whenever the other has paddedBits or more. The
// trimming then costs little beside the arithmetic.
const paddedBits = 1 << 15

// trimmed returns a copy of x that has no limbs of trailing zeros.
func (w *workspace) trimmed(x *big.Float) *big.Float {
	return w.copied.Copy(x).SetPrec(x.MinPrec())
}

// IsShortMul reports whether the precisions alone show that math/big is faster than
// Mul for this product. Unlike MulWorthwhile, it inlines.
func IsShortMul(t *tuning.Thresholds, x, y *big.Float) bool {
	return min(x.Prec(), y.Prec()) < uint(t.Fraction.Mul)*limb.Bits
}

// MulWorthwhile reports whether Mul beats math/big, for a product that is not
// IsShortMul. It is false if an operand is zero or infinite.
func MulWorthwhile(t *tuning.Thresholds, x, y *big.Float) bool {
	least, n := uint(t.Fraction.Mul)*limb.Bits, y.MinPrec()
	if n < least {
		return x.Prec() >= paddedBits && n > 0 && x.MinPrec() >= paddedBits
	}
	m := x.MinPrec()
	switch {
	case m < least:
		return m > 0 && n >= paddedBits
	case limbsOf(m) < limbsOf(n):
		return !isSparse(x, m)
	}
	return x == y || !isSparse(y, n)
}

// Below skippingLimbs, math/big multiplies by one limb of the shorter operand at a time, and
// skips those that are zero.
const skippingLimbs = 40

// isSparse reports whether x, which has that many bits, is a number such as 1 + ulp, with a long
// run of zeros after its leading bit. math/big then skips half of the product, which is faster
// than copying the mantissas out for ours. The test is a comparison, since that is the only way to
// look into a mantissa without a copy.
func isSparse(x *big.Float, length uint) bool {
	if length >= skippingLimbs*limb.Bits {
		return false
	}
	var mantissa big.Float
	return viewMantissa(&mantissa, x).Cmp(&sparseBounds()[length/limb.Bits]) < 0
}

// sparseBounds holds the bound below which isSparse holds, for a mantissa of each length in limbs.
// It is 1/2, plus one bit about halfway down the mantissa.
var sparseBounds = sync.OnceValue(func() *[skippingLimbs]big.Float {
	bounds := new([skippingLimbs]big.Float)
	for limbs := range bounds {
		depth := (limbs/2 + 1) * limb.Bits
		bounds[limbs].SetInt(new(big.Int).SetBit(one, depth, 1)).MantExp(&bounds[limbs])
	}
	return bounds
})

// Mul sets z = x*y, rounded, and returns z. Neither operand may be zero or infinite.
func Mul(e *mul.Engine, z, x, y *big.Float) *big.Float {
	w := newWorkspace(e)
	defer w.release()
	inheritPrec(z, max(x.Prec(), y.Prec()))
	if x.MinPrec() < y.MinPrec() {
		x, y = y, x
	}
	if y.MinPrec() < uint(e.Tuning.Fraction.Mul)*limb.Bits {
		return z.Mul(x, w.trimmed(y))
	}
	exp := Split(&w.a, x)
	if x == y {
		return Round(z, false, e.MulInt(&w.result, &w.a, &w.a), 2*exp)
	}
	exp += Split(&w.b, y)
	return Round(z, x.Signbit() != y.Signbit(), e.MulInt(&w.result, &w.a, &w.b), exp)
}

// QuoWorthwhile reports whether Quo would do more than call math/big.
func QuoWorthwhile(t *tuning.Thresholds, z, x, y *big.Float) bool {
	least := uint(t.Fraction.Quo) * limb.Bits
	if y.Prec() < least || !isRegular(x) || !isRegular(y) {
		return false
	}
	// math/big divides all of x, however few bits of the quotient are wanted.
	divisor, quotient := y.MinPrec(), z.Prec()
	if quotient == 0 {
		quotient = max(x.Prec(), y.Prec())
	}
	quotient = max(quotient, max(x.MinPrec(), divisor)-divisor)
	return min(divisor, quotient) >= least || max(divisor, quotient) >= max(least, paddedBits)
}

// Quo sets z = x/y, rounded, and returns z.
func Quo(e *mul.Engine, z, x, y *big.Float) *big.Float {
	if !QuoWorthwhile(e.Tuning, z, x, y) {
		return z.Quo(x, y)
	}
	w := newWorkspace(e)
	defer w.release()
	inheritPrec(z, max(x.Prec(), y.Prec()))
	if y.MinPrec() < uint(e.Tuning.Fraction.Quo)*limb.Bits {
		return z.Quo(x, w.trimmed(y))
	}
	exp := Split(&w.a, x) - Split(&w.b, y)
	return w.divide(z, x.Signbit() != y.Signbit(), exp)
}

// divide sets z to ±(w.a/w.b)·2^exp, rounded, and returns z.
func (w *workspace) divide(z *big.Float, negative bool, exp int64) *big.Float {
	if !w.tryShortQuotient() {
		exp += w.quotient(z.Prec())
	}
	return Round(z, negative, &w.result, exp)
}

// tryShortQuotient reports whether w.a/w.b is a whole number of one limb, and if so sets w.result
// to it. That happens for x/x, or for 5/5 in the text "0.5", and the full division would find only
// a long run of zeros after it.
//
// If the divisor is odd, the lowest limbs of the operands leave only one candidate for such a
// quotient. For nearly all other operands, the candidate has the wrong length.
func (w *workspace) tryShortQuotient() bool {
	a, b := w.a.Bits(), w.b.Bits()
	excess := bitLen(&w.a) - bitLen(&w.b)
	if excess < 0 || excess >= limb.Bits || b[0]%2 == 0 {
		return false
	}
	q := a[0] * limb.Inverse(b[0])
	if q>>excess > 1 {
		return false
	}
	return w.e.MulInt(&w.spare, &w.b, w.result.SetUint64(uint64(q))).Cmp(&w.a) == 0
}

// quotient sets w.result so that w.result·2^exp rounds as w.a/w.b does, at any
// precision up to prec.
//
// The quotient is scaled to have more bits than the precision, and a guard limb below those. Its
// estimate q is too small by less than 2. Unless q's guard limb is zero or all ones, q and the
// true quotient therefore agree above that limb, and both have something left over in it. So the
// guard limb serves as the sticky bit, and no remainder is needed.
func (w *workspace) quotient(prec uint) (exp int64) {
	a, b := w.a.Bits(), w.b.Bits()
	n := limbsOf(prec) + 2
	scale := n + len(b) - len(a)
	q := slices.Grow(w.result.Bits()[:0], n+1)[:n+1]
	div.Estimate(w.e, q, a[max(-scale, 0):], max(scale, 0), b)
	inDoubt := q[0]+1 <= 1
	w.result.SetBits(q)
	scaleBits := int64(scale) * limb.Bits
	if inDoubt {
		scaleBits -= w.settleQuotient(scaleBits)
	}
	return -scaleBits
}

var one = big.NewInt(1)

// settleQuotient corrects w.result, an estimate of w.a·2^scale/w.b that lies next to a multiple of
// the limb base. It finds out on which side of that multiple the true quotient lies, and moves the
// estimate there. If the multiple is the exact quotient, it leaves the odd part of that in
// w.result, and returns how many zero bits it took off.
func (w *workspace) settleQuotient(scale int64) (zeros int64) {
	q := &w.result
	if q.Bit(0) == 1 {
		q.Add(q, one)
	}
	zeros = int64(q.TrailingZeroBits())
	product := w.e.MulInt(&w.spare, q.Rsh(q, uint(zeros)), &w.b)
	product.Lsh(product, uint(max(zeros-scale, 0)))
	side := w.a.Lsh(&w.a, uint(max(scale-zeros, 0))).Cmp(product)
	if side == 0 {
		return zeros
	}
	q.Add(q.Lsh(q, uint(zeros)), w.spare.SetInt64(int64(side)))
	return 0
}

// A square root is found to sqrtGuardBits beyond the rounding bit. If any of those is set, the
// root is plainly inexact, and they serve as the sticky bit. So only one inexact root in 256 has
// to be squared to find that out. With more guard bits, the root of a float64 would no longer fit
// one word.
const sqrtGuardBits = 8

// Sqrt sets z to the square root of x, correctly rounded, and returns z.
func Sqrt(e *mul.Engine, z, x *big.Float) *big.Float {
	if x.Sign() <= 0 || x.IsInf() {
		return z.Sqrt(x)
	}
	w := newWorkspace(e)
	defer w.release()
	inheritPrec(z, x.Prec())
	m := &w.a
	exp := Split(m, x)
	length, wanted := bitLen(m), 2*(int64(z.Prec())+1+sqrtGuardBits)
	// If x is a short perfect square, its root is far cheaper to find before x is scaled up. An
	// odd square is 1 modulo 8, which rules out most others.
	if exp%2 == 0 && m.Bits()[0]%8 == 1 && length <= wanted/8 {
		if s := w.sqrt(m); w.isRoot(s, m) {
			return Round(z, false, s, exp/2)
		}
	}
	scale := wanted - length
	scale += (exp - scale) & 1
	s := w.sqrt(linear.Scale(m, m, scale))
	if s.TrailingZeroBits() >= sqrtGuardBits && (scale < 0 || !w.isRoot(s, m)) {
		s.SetBit(s, 0, 1)
	}
	return Round(z, false, s, (exp-scale)/2)
}

// sqrt returns the root of x, rounded down, in w.result.
func (w *workspace) sqrt(x *big.Int) *big.Int {
	if !root.TrySqrtInto(w.e, &w.result, x) {
		root.SqrtInto(w.e, &w.result, x, x.Bits())
	}
	return &w.result
}

func (w *workspace) isRoot(s, square *big.Int) bool {
	return w.e.MulInt(&w.spare, s, s).Cmp(square) == 0
}
