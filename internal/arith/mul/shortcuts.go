package mul

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/karatsuba"
	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// The functions here reach the method that choose would pick without calling it, for two reasons.
// The shortest products take a few nanoseconds, which is also the price of the calls that lead
// through Mul. And Mul may hand its operands to other threads, so the compiler moves to the heap
// whatever is passed to it, while nothing escapes from here.
//
// Tests hold the conditions below against choose, and check that they inline. Operands with many
// zero limbs are the one exception: choose sees only lengths, and zeros.go deals with those first.

// IsShort reports whether operands of m and n limbs need neither a transform nor threads. It is
// a quick test that errs towards false: it holds only where choose would come to chooseShort, for
// a square or not.
func (e *Engine) IsShort(m, n int) bool {
	t := &e.Tuning.Mul
	return m+n < 2*min(t.FFT, t.FFTSqr, PiecewiseLimbs/2) || m+n < PiecewiseLimbs && min(m, n) < min(t.FFTThin, t.FFT, t.FFTSqr)
}

// MulShort is Mul for operands that are IsShort.
func (e *Engine) MulShort(z, x, y []big.Word) {
	switch e.chooseShort(min(len(x), len(y)), limb.Same(x, y)) {
	case bySchoolbook:
		schoolbook.Mul(e.Machine(), z, x, y)
	case byKaratsuba:
		karatsuba.Mul(e.Machine(), z, x, y)
	default:
		mulByMathBigApart(z, x, y)
	}
}

const (
	// Up to alwaysFixedLimbs, schoolbook.MulFixed is as quick as a single row, so skipping zeros
	// gains nothing. Beyond that, an operand that may be all zeros but for its top limb is tried
	// by rows first.
	alwaysFixedLimbs = 6
	// While m·n is at most tinyProducts, one call of a kernel is as quick as skipping zeros.
	tinyProducts = 32
)

// TryMulInt is MulInt for the products that need no threads. It reports whether this was one, and
// otherwise does nothing. Its cases run from the shortest operands up, each straight to its
// kernel.
func (e *Engine) TryMulInt(z, x, y *big.Int) bool {
	a, b := x.Bits(), y.Bits()
	if len(a) < len(b) {
		a, b = b, a
	}
	m, n := len(a), len(b)
	var product []big.Word
	switch {
	case m == 1 && n == 1:
		high, low := bits.Mul(uint(a[0]), uint(b[0]))
		product = limb.Room(z, 2)
		product[0], product[1] = big.Word(low), big.Word(high)
	case n == 0 || m > 2 && !e.Backend.HasRowKernels() && e.suitsMathBig(b):
		if n > 1 && !e.IsShort(m, n) {
			return false
		}
		z.Mul(x, y)
		return true
	case n == 1:
		if product = limb.Room(z, m+1); limb.Straddles(product, a) {
			product = limb.New(m + 1)
		}
		product[m] = limb.MulWord(product, a, b[0], 0)
	case m > schoolbook.FixedLimbs && !e.IsShort(m, n):
		return false
	default:
		if product = limb.Room(z, m+n); limb.Overlap(product, a) || limb.Overlap(product, b) {
			product = limb.New(m + n)
		}
		switch {
		case m == 2:
			schoolbook.MulTwoLimbs((*[4]big.Word)(product), (*[2]big.Word)(a), (*[2]big.Word)(b))
		case m == n && m <= alwaysFixedLimbs:
			schoolbook.MulFixed(product, a, b)
		case m == n && schoolbook.FixedOnDigits(e.Machine(), m):
			schoolbook.MulFixedOnDigits(product, a, b)
		case m == n && m <= schoolbook.FixedLimbs:
			if b[0]|b[m-2] != 0 || !e.tryRows(product, a, b) {
				schoolbook.MulFixed(product, a, b)
			}
		case eitherMayHaveZeros(a, b) && m*n > tinyProducts && e.trySkippingZeros(product, a, b):
			// trySkippingZeros has made the product.
		case e.suitsDigits(m, n) && &a[0] != &b[0]:
			schoolbook.MulOnDigits(product, a, b)
		case schoolbook.IsOneStrip(e.Machine(), m, n):
			schoolbook.MulOneStrip(product, a, b)
		case e.chooseShort(n, limb.Same(a, b)) == bySchoolbook:
			schoolbook.Mul(e.Machine(), product, a, b)
		case !e.Backend.HasRowKernels():
			z.Mul(x, y)
			return true
		default:
			karatsuba.Mul(e.Machine(), product, a, b)
		}
	}
	// This is limb.SetInt, which does not inline.
	negative := x.Sign() != y.Sign()
	z.SetBits(product)
	if negative {
		z.Neg(z)
	}
	return true
}

// suitsMathBig reports whether a back end without row kernels leaves a short product to math/big,
// by its shorter operand. Schoolbook kernels gain nothing on a single row, and math/big makes no
// row for a limb that is zero.
func (e *Engine) suitsMathBig(y []big.Word) bool {
	return !e.Backend.HasSchoolbookKernels() || len(y) == 1 || looksSparse(y)
}

// suitsDigits reports whether schoolbook.MulOnDigits is the kernel for two different operands of
// m >= n limbs that are IsShort.
func (e *Engine) suitsDigits(m, n int) bool {
	return n < e.Tuning.Mul.Karatsuba && schoolbook.OnDigits(e.Machine(), m, n)
}

// thinLimbs is the length of the shorter operand up to which a copy of the longer costs more
// than other threads would save.
const thinLimbs = 4

// TryMulThin is MulInt for operands that are not zero, if one of them is very short, and reports
// whether it was. It serves a caller that would have to copy its operands to keep them from
// escaping. Where choose would cut the product into pieces for threads to share, this makes it
// whole, and cannot be cancelled.
func (e *Engine) TryMulThin(z, x, y *big.Int) bool {
	switch a, b := x.Bits(), y.Bits(); {
	case min(len(a), len(b)) > thinLimbs:
		return false
	case e.Backend.HasRowKernels():
		product := scratch.Result(z, len(a)+len(b), a, b)
		if rest, a, b := e.SkipZeros(product, a, b); len(rest) > 0 {
			schoolbook.Mul(e.Machine(), rest, a, b)
		}
		limb.SetInt(z, product, x.Sign() != y.Sign())
	default:
		z.Mul(x, y)
	}
	return true
}
