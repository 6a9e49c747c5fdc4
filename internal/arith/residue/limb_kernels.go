//go:build (amd64 || arm64) && !purego

package residue

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
)

// fixedKernels keep a whole reduction in registers. The first is for two limbs.
var fixedKernels = [...]limbKernels{
	{product: product2, square: square2, low: lowProduct2},
	{product: product3, square: square3, low: lowProduct3},
	{product: product4, square: square4, low: lowProduct4},
	{product: product5, square: square5, low: lowProduct5},
	{product: product6, square: square6, low: lowProduct6},
	{product: product7, square: square7, low: lowProduct7},
	{product: product8, square: square8, low: lowProduct8},
}

// strips clear from one to eight limbs in one pass over the modulus.
var strips = [...]func(t, m *big.Word, n int, k0, k1, carry big.Word) big.Word{
	clearStrip1, clearStrip2, clearStrip3, clearStrip4, clearStrip5, clearStrip6, clearStrip7, clearStrip8,
}

func limbKernelsFor(b cpu.Backend, n int) limbKernels {
	switch {
	case !b.HasSchoolbookKernels() || n == 1:
		return limbKernels{}
	case n-2 < len(fixedKernels):
		return fixedKernels[n-2]
	}
	return limbKernels{clear: clearByStrips}
}

// clearByStrips needs a modulus that is longer than the widest strip.
func clearByStrips(t, m []big.Word, k0, k1 big.Word) (carry big.Word) {
	const widest = len(strips)
	n := len(m)
	_ = t[2*n-1]
	for done, width := 0, (n-1)%widest+1; done < n; done, width = done+width, widest {
		carry = strips[width-1](&t[done], &m[0], n, k0, k1, carry)
	}
	return carry
}
