package ntt

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/bigmul/bigmul/internal/kernel"
)

// maxCoefficients bounds a product: the primes' roots of unity allow 2^35, and
// the bytes of four arrays must fit an int. Longer products are made in pieces.
const maxCoefficients = min(1<<34, 1<<(bits.UintSize-8))

// capacity returns how many products of numbers up to `largest` can be added
// before the sum reaches the product of the first `primes` primes. A coefficient
// of a product, cyclic or not, sums at most as many as the shorter operand has
// coefficients, and Garner's method recovers it exactly while it is below that.
func capacity(primes int, largest *big.Int) int {
	limit := big.NewInt(1)
	for _, p := range kernel.Primes[:primes] {
		limit.Mul(limit, new(big.Int).SetUint64(p))
	}
	limit.Quo(limit.Sub(limit, big.NewInt(1)), new(big.Int).Mul(largest, largest))
	if !limit.IsInt64() || limit.Int64() > math.MaxInt {
		return math.MaxInt
	}
	return int(limit.Int64())
}

// widthLimits[b] is the most limbs in the shorter operand for coefficients of b bits.
var widthLimits = sync.OnceValue(func() *[kernel.MaxWidth + 1]int {
	var limits [kernel.MaxWidth + 1]int
	for width := kernel.MinWidth; width <= kernel.MaxWidth; width++ {
		largest := new(big.Int).Lsh(big.NewInt(1), uint(width))
		terms := capacity(len(kernel.Primes), largest.Sub(largest, big.NewInt(1)))
		limits[width] = int(uint64(terms) * uint64(width) / 64)
	}
	return &limits
})

// widthFor returns the widest coefficients that are exact when the shorter
// operand has the given limbs, or 0 if even the narrowest are not.
func widthFor(short int) int {
	limits := widthLimits()
	for width := kernel.MaxWidth; width >= kernel.MinWidth; width-- {
		if short <= limits[width] {
			return width
		}
	}
	return 0
}

// productCoefficients returns the length of the product of two operands cut at a width.
func productCoefficients(m, n, width int) int {
	return coefficientsIn(m, width) + coefficientsIn(n, width) - 1
}
