package ntt

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
)

// This file answers the dispatcher's questions about lengths: what one transform
// can do, and at which lengths it does that cheaply. The exported methods count
// big.Words, and the rest 64-bit limbs.

// maxCoefficients bounds a product: the primes' roots of unity allow 2^35, and
// the size in bytes of four grids must fit an int. Longer products are made in pieces.
const maxCoefficients = min(1<<34, 1<<(bits.UintSize-8))

func limbsIn(words int) int { return limb.CeilDiv(words, limb.Per64) }

// widthFor returns the bits in a coefficient for a shorter operand of the given
// limbs, or 0 if it is too long. That is the same on every back end.
func widthFor(short int) int { return kernel.CRT.WidthFor(short) }

// productCoefficients returns the length of the product of two operands cut at a width.
func productCoefficients(m, n, width int) int {
	return coefficientsIn(m, width) + coefficientsIn(n, width) - 1
}

// Fits reports whether one transform can multiply operands of m and n words.
func (engine) Fits(m, n int) bool {
	width := widthFor(limbsIn(min(m, n)))
	return width != 0 && productCoefficients(limbsIn(m), limbsIn(n), width) <= maxCoefficients
}

// PieceLen returns the length of the pieces in which to multiply a long operand by
// a short one, or `long` if it is best taken whole.
func (e engine) PieceLen(long, short int) int {
	if step := cheapestPiece(long, short); e.Fits(step, short) {
		return step
	}
	return limb.CeilDiv(long, 2) // operands of gigabytes are halved until they fit
}

// cheapestPiece returns the length of piece with the lowest estimated cost. For each power of
// two, it tries the longest equal pieces whose products fit a transform of that length.
func cheapestPiece(long, short int) int {
	m, n := limbsIn(long), limbsIn(short)
	if m < 2*n {
		return long
	}
	width := widthFor(n)
	if width == 0 {
		return long
	}
	best, bestCost := long, cost(productCoefficients(m, n, width), 1)
	terms := coefficientsIn(n, width)
	// A piece below half of the short operand's length wastes most of its transform.
	for lanes := max(1<<bits.Len(uint(terms+terms/2)), minLanes); lanes < min(m, maxCoefficients); lanes *= 2 {
		count := limb.CeilDiv(m, int(uint64(lanes-terms+1)*uint64(width)/64))
		piece := limb.CeilDiv(m, count)
		if c := cost(productCoefficients(piece, n, width), count); c < bestCost {
			best, bestCost = min(piece*limb.Per64, long), c
		}
	}
	return best
}

// cost estimates the time of some products that share an operand, in units of
// one level of butterflies on one coefficient. The shared operand is transformed
// once, and each product takes a forward and an inverse transform.
func cost(coefficients, products int) uint64 {
	// These were measured on IFMA.
	const (
		leavesAndCRT = 20   // loading, the leaves and recombination take as long as 20 levels
		outOfCache   = 4    // a transform that is not small waits that long for memory
		setUp        = 6000 // planning a product and calling its kernels
	)
	transform := levelsOf(lanesFor(coefficients))
	if coefficients > smallPlainLanes {
		transform += outOfCache
	}
	n := uint64(coefficients)
	return n*uint64(transform) + uint64(products)*(n*uint64(2*transform+leavesAndCRT)+setUp)
}

// TruncatesInRegisters reports whether the back end holds a column in registers, so that
// a length between two powers of two costs little more for each coefficient.
func (e engine) TruncatesInRegisters() bool {
	b := standardBasis(e.backend, len(kernel.Primes))
	return b.fusable && !b.tiled
}

// WrapLen returns the least length of at least n words for which MulWrap works,
// or 0 if there is none. A cyclic transform of N coefficients of b bits computes
// modulo 2^(N·b) - 1.
func (engine) WrapLen(n int) int {
	limbs := limbsIn(n)
	for lanes := max(1<<bits.Len(uint(limbs))/2, minLanes); lanes <= maxCoefficients; lanes *= 2 {
		groups := lanes / kernel.Group
		width := max(limb.CeilDiv(limbs, groups), kernel.MinWidth)
		if width <= widthFor(groups*width) {
			return groups * width * limb.Per64
		}
	}
	return 0
}

// WrapLenBelow returns the length at which MulWrap fills the longest transform
// that is too short for the whole product of m >= n words, or 0 if there is none.
// The result may be less than m, and MulWrap then cannot take those operands.
func (engine) WrapLenBelow(m, n int) int {
	width := widthFor(limbsIn(n))
	if width == 0 {
		return 0
	}
	lanes := 1 << bits.Len(uint(productCoefficients(limbsIn(m), limbsIn(n), width)-1)) / 2
	if lanes < minLanes || lanes > maxCoefficients/2 {
		return 0
	}
	return lanes / kernel.Group * width * limb.Per64
}
