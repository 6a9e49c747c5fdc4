//go:build (amd64 || arm64) && !purego

package schoolbook

import (
	"math/big"
	"unsafe"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/scratch"
)

const (
	// scalarLimbs keeps one call of a kernel on limbs to some microseconds.
	scalarLimbs = 2048
	// Such a kernel multiplies all of x by a strip of y, which is up to this many neighbouring limbs.
	strip = 8
	// squareLimbs bounds the stack that squareByStrips uses.
	squareLimbs = 48
)

// MulFixed needs two operands of one length from 2 to FixedLimbs, and a back end with schoolbook
// kernels.
func MulFixed(z, x, y []big.Word) {
	mulFixed(unsafe.SliceData(z), unsafe.SliceData(x), unsafe.SliceData(y), len(x))
}

// IsOneStrip reports whether MulOneStrip is the kernel for operands of m >= n >= 2 limbs, if they
// are not for MulFixed. It needs a back end with schoolbook kernels.
func IsOneStrip(on *machine.Machine, m, n int) bool {
	return n <= strip && m <= scalarLimbs && !InDigits(on, m, n)
}

// MulOneStrip needs operands that are IsOneStrip.
func MulOneStrip(z, x, y []big.Word) {
	mulStrip(unsafe.SliceData(z), unsafe.SliceData(x), len(x), unsafe.SliceData(y), len(y))
}

// inPieces cuts an x that is too long for one call of a kernel into pieces of step limbs.
func inPieces(on *machine.Machine, z, x, y []big.Word, step int) {
	block := scratch.Get(len(y))
	defer block.Release()
	saved := block.Words(len(y))
	for start := 0; start < len(x); start += step {
		product, piece := pieces.Open(z, x, start, step, saved)
		Mul(on, product, piece, y)
		pieces.Close(product, start, saved)
	}
}

// firstStrip returns the width of the lowest strip of n limbs. All the others are full.
func firstStrip(n int) int { return (n-1)&(strip-1) + 1 }

// mulByStrips adds up x times each strip of y. It needs len(x) >= len(y) > 0.
func mulByStrips(z, x, y []big.Word) {
	width := firstStrip(len(y))
	if width == 1 {
		z[len(x)] = limb.MulWord(z, x, y[0], 0)
	} else {
		mulStrip(&z[0], &x[0], len(x), &y[0], width)
	}
	for j := width; j < len(y); j += strip {
		addMulStrip(&z[j], &x[0], len(x), &y[j])
	}
}

// squareByStrips sets z = x². The product of two different strips occurs twice in a square, but is
// made only once: each strip is multiplied by the limbs below it. At the end, the sum of those
// products is doubled, and the squares of the strips are added.
func squareByStrips(z, x []big.Word) {
	var squares [2 * squareLimbs]big.Word
	width := firstStrip(len(x))
	squareStrip(&squares[0], &x[0], width)
	clear(z)
	for j := width; j < len(x); j += strip {
		squareStrip(&squares[2*j], &x[j], strip)
		addMulStrip(&z[j], &x[0], j, &x[j])
	}
	doubleAdd(&z[0], &squares[0], len(x))
}
