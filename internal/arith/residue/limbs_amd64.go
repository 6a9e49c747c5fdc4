//go:build !purego

package residue

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
)

// fixedKernels keep a whole reduction in registers. The first is for two limbs.
var fixedKernels = [...]limbKernels{
	{product: adxProduct2, square: adxSquare2, low: adxLowProduct2},
	{product: adxProduct3, square: adxSquare3, low: adxLowProduct3},
	{product: adxProduct4, square: adxSquare4, low: adxLowProduct4},
	{product: adxProduct5, square: adxSquare5, low: adxLowProduct5},
	{product: adxProduct6, square: adxSquare6, low: adxLowProduct6},
	{product: adxProduct7, square: adxSquare7, low: adxLowProduct7},
	{product: adxProduct8, square: adxSquare8, low: adxLowProduct8},
}

// strips clear from one to eight limbs in one pass over the modulus.
var strips = [...]func(t, m *big.Word, n int, k0, k1, carry big.Word) big.Word{
	adxStrip1, adxStrip2, adxStrip3, adxStrip4, adxStrip5, adxStrip6, adxStrip7, adxStrip8,
}

func limbKernelsFor(b cpu.Backend, n int) limbKernels {
	switch {
	case !b.Uses(cpu.MULX) || n == 1:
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
