package floating

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/linear"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/tuning"
)

// SetRat sets z = x, rounded, and returns z.
func SetRat(e *mul.Engine, z *big.Float, x *big.Rat) *big.Float {
	if x.IsInt() || x.Sign() == 0 || len(x.Denom().Bits()) < e.Tuning.Fraction.Quo {
		return z.SetRat(x)
	}
	inheritPrec(z, uint(max(bitLen(x.Num()), bitLen(x.Denom()), 64)))
	w := newWorkspace(e)
	defer w.release()
	negative := w.loadTerms(x)
	return w.divide(z, negative, 0)
}

// loadTerms sets w.a/w.b = |x|.
func (w *workspace) loadTerms(x *big.Rat) (negative bool) {
	w.a.Abs(x.Num())
	w.b.Abs(x.Denom())
	return x.Sign() < 0
}

// NearestWorthwhile reports whether Nearest beats math/big, whose division is slow
// for a quotient of a word beside a long divisor.
func NearestWorthwhile(t *tuning.Thresholds, x *big.Rat) bool {
	return len(x.Denom().Bits()) >= t.Fraction.Quo && x.Sign() != 0
}

// Nearest returns the float32 or float64 nearest to x != 0, and whether that is
// exactly x. convert is big.Float's method for that type.
func Nearest[F float32 | float64](e *mul.Engine, x *big.Rat, convert func(*big.Float) (F, big.Accuracy)) (f F, exact bool) {
	const (
		prec     = 53
		farthest = 1 << 11 // an exponent from which every number is a zero or an infinity
	)
	w := newWorkspace(e)
	defer w.release()
	negative := w.loadTerms(x)
	top := w.quotient(prec)
	top += bitLen(&w.result)
	if negative {
		w.result.Neg(&w.result)
	}
	f, accuracy := convert(setExactly(&w.copied, &w.result, int(min(max(top, -farthest), farthest))))
	return f, accuracy == big.Exact
}

// Rat sets z = x for a finite x, and returns z. An odd mantissa and a power of two
// have no common factor, so it needs no GCD.
func Rat(z *big.Rat, x *big.Float) *big.Rat {
	numerator := z.SetInt64(0).Num()
	if x.IsInt() {
		x.Int(numerator)
		return z
	}
	exp := Split(numerator, x)
	if x.Signbit() {
		numerator.Neg(numerator)
	}
	linear.Scale(z.Denom(), one, -exp)
	return z
}
