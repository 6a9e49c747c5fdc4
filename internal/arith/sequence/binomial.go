package sequence

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/limb"
)

// SetShortBinomial makes some passes over its result, so its work is their number times the limbs
// of the result. Up to passedBinomialWork, that is quicker than a sieve and a tree of products.
// Both count limbs of 64 bits, so that every machine takes the same way.
const passedBinomialWork = 400

// HasFewChoices reports whether n choose k is small enough for SetShortBinomial to be the faster
// way.
func HasFewChoices(n, k uint64) bool {
	passes := min(k, math.MaxUint32) * uint64(bits.Len64(n)) / 64
	return n <= math.MaxUint && passes <= passedBinomialWork && passes*min(passes, n/64) <= passedBinomialWork
}

// SetShortBinomial sets z to n choose k, for k <= n/2, and returns z. It works in z's own limbs.
//
// It goes from n choose i to n choose i+j by the factor (n-i)···(n-i-j+1) over (i+1)···(i+j),
// with as many terms as one limb holds. So every division is exact.
func SetShortBinomial(z *big.Int, n, k uint) *big.Int {
	// Every binomial on the way is at most 2^n and at most n^k. Before its division, it is one
	// limb longer.
	length := min(n, k*uint(bits.Len(n)))
	c := append(limb.Room(z, int(length/limb.Bits)+2)[:0], 1)
	for i := uint(0); i < k; {
		above, below := uint(1), uint(1)
		for ; i < k; i++ {
			over, next := bits.Mul(above, n-i)
			if over != 0 {
				break
			}
			above, below = next, below*(i+1) // i+1 <= n-i, so this fits too.
		}
		c = limb.MulAddGrow(c, big.Word(above), 0)
		limb.DivWord(c, c, big.Word(below))
		c = limb.Trim(c)
	}
	return z.SetBits(c)
}
