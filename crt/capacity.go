package crt

import (
	"math"
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/kernel"
)

// Capacity returns how many products of numbers up to `largest` can be added
// before the sum reaches the product of the first `primes` primes.
//
// This is the bound that makes a product exact. Each of its coefficients, whether
// it is cyclic or not, is a sum of at most as many products as the shorter operand
// has coefficients, and Garner's method recovers any number below the product of
// the primes.
func (engine) Capacity(primes int, largest *big.Int) int {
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

// widthLimits[b] is the most 64-bit limbs that the shorter operand may have when
// it is cut into coefficients of b bits.
var widthLimits = sync.OnceValue(func() *[kernel.MaxWidth + 1]int {
	var limits [kernel.MaxWidth + 1]int
	for width := kernel.MinWidth; width <= kernel.MaxWidth; width++ {
		largest := new(big.Int).Lsh(big.NewInt(1), uint(width))
		terms := engine{}.Capacity(len(kernel.Primes), largest.Sub(largest, big.NewInt(1)))
		limits[width] = int(uint64(terms) * uint64(width) / 64)
	}
	return &limits
})

// WidthLimit returns the most 64-bit limbs of a shorter operand at the given width.
func (engine) WidthLimit(width int) int { return widthLimits()[width] }

// WidthFor returns the widest coefficients that are exact when the shorter
// operand has the given 64-bit limbs, or 0 if even the narrowest are not.
func (engine) WidthFor(short int) int {
	limits := widthLimits()
	for width := kernel.MaxWidth; width >= kernel.MinWidth; width-- {
		if short <= limits[width] {
			return width
		}
	}
	return 0
}
