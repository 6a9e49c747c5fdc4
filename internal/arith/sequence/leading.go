package sequence

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// LeadingPow finds the leading bits of x^n, for x > 0 and n > 0, at a cost that
// follows width and only the logarithm of n. It sets z so that
//
//	z·2^cut = x^n·(1 - δ), with 0 <= δ <= (n-1)·u for u = 2^(1-width).
//
// If cut is 0, z is the whole power. It overwrites spare, and z, spare and x must
// be distinct.
//
// Each cut to width bits makes a product too small by a fraction of less than u. Suppose that the
// mth power is too small by a fraction of at most (m-1)·u. After its cut, the square of that is
// too small by at most (2m-1)·u, and its product with x by at most m·u. So the bound holds for
// each exponent on the way to n.
func LeadingPow(e *mul.Engine, z, spare, x *big.Int, n uint64, width int64) (cut int64) {
	multiply := func(y *big.Int) {
		excess := max(int64(e.MulInt(spare, z, y).BitLen())-width, 0)
		z.Rsh(spare, uint(excess))
		cut += excess
	}
	z.Set(x)
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		cut *= 2
		multiply(z)
		if n>>i&1 == 1 {
			multiply(x)
		}
	}
	return cut
}

// FivesInUint64 is the exponent of the greatest power of five that fits a uint64.
const FivesInUint64 = 27

// SmallPowerOfFive returns 5^n, for n <= FivesInUint64.
func SmallPowerOfFive(n uint64) uint64 {
	power := uint64(1)
	for square := uint64(5); n > 0; n, square = n/2, square*square {
		if n%2 == 1 {
			power *= square
		}
	}
	return power
}

var manyFives = new(big.Int).SetUint64(SmallPowerOfFive(FivesInUint64))

// LeadingPowerOfFive is LeadingPow for x = 5 and any n, with δ <= n·u. It starts
// from a whole word of fives, which spares a short power most of its steps.
func LeadingPowerOfFive(e *mul.Engine, z, spare *big.Int, n uint64, width int64) (cut int64) {
	last := SmallPowerOfFive(n % FivesInUint64)
	if n < FivesInUint64 {
		z.SetUint64(last)
		return 0
	}
	cut = LeadingPow(e, z, spare, manyFives, n/FivesInUint64, width)
	z.Mul(z, spare.SetUint64(last))
	return cut
}
