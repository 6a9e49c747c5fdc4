package bigmul

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/root"
)

// Root sets z to the kth root of x, truncated toward zero, and returns z. It panics
// if k is zero, or if k is even and x is negative. It also panics if k is 2^37 or
// more and x has more than k bits.
func Root[T Integer](z, x T, k uint) T {
	operand := (*big.Int)(x)
	negative := operand.Sign() < 0
	switch {
	case k == 0:
		panic("bigmul: root of degree 0")
	case negative && k%2 == 0:
		panic(fmt.Sprintf("bigmul: root of even degree %d of a negative number", k))
	case uint64(k) > root.MaxDegree && k < uint(operand.BitLen()):
		panic(fmt.Sprintf("bigmul: root of degree %d, but the limit is %d", k, uint64(root.MaxDegree)))
	}
	limbs := operand.Bits()
	result := root.Kth(threaded(mul.Serial, len(limbs)), new(big.Int).SetBits(limbs), uint64(k))
	if negative {
		result.Neg(result)
	}
	FromBig((*big.Int)(z)).take(result)
	return z
}
