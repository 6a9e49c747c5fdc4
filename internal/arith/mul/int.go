package mul

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// MulInt sets z = x*y, under any aliasing, and returns z. After a cancellation z
// holds an arbitrary value.
//
// It reuses z's limbs when they have room, unless they are an operand's. Those may
// belong to another Int as well, by SetBits or a shallow copy, and math/big leaves
// them alone in every product but that by one limb.
func (e *Engine) MulInt(z, x, y *big.Int) *big.Int {
	if e.TryMulInt(z, x, y) {
		return z
	}
	a, b := x.Bits(), y.Bits()
	product := scratch.Result(z, len(a)+len(b), a, b)
	e.Mul(product, a, b)
	return limb.SetInt(z, product, x.Sign() != y.Sign())
}

// fixedLimbs is the longest operand of schoolbook's MulFixed.
const fixedLimbs = 8

// TryMulInt is MulInt for the products that need no threads, and reports whether
// this was one. No other thread can see the operands, so they may stay on the
// caller's stack.
//
// The shortest take a few nanoseconds, which is also the price of the calls that
// lead through the dispatcher. So they go to their kernels from here.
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
	case n == 0 || m > 2 && !e.Backend.HasSchoolbookKernels():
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
	case m > fixedLimbs && !e.IsShort(m, n):
		return false
	default:
		if product = limb.Room(z, m+n); limb.Overlap(product, a) || limb.Overlap(product, b) {
			product = limb.New(m + n)
		}
		switch {
		case m == 2:
			schoolbook.MulTwoLimbs((*[4]big.Word)(product), (*[2]big.Word)(a), (*[2]big.Word)(b))
		case m == n && schoolbook.FixedOnDigits(e.Machine(), m):
			schoolbook.MulFixedOnDigits(product, a, b)
		case m == n && m <= fixedLimbs:
			schoolbook.MulFixed(product, a, b)
		case e.chooseShort(m+n) == bySchoolbook && schoolbook.OnDigits(e.Machine(), m, n) && &a[0] != &b[0]:
			schoolbook.MulOnDigits(product, a, b)
		default:
			e.MulShort(product, a, b)
		}
	}
	negative := x.Sign() != y.Sign()
	if z.SetBits(product); negative { // limb.SetInt does not inline.
		z.Neg(z)
	}
	return true
}
