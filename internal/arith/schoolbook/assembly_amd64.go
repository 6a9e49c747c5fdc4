//go:build !purego

package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

const (
	// scalarLimbs keeps one call of a MULX kernel to a few microseconds.
	scalarLimbs = 2048
	// A MULX kernel multiplies all of x by a strip of y, which is up to this many neighbouring
	// limbs.
	strip = 8
	// From halvedLimbs to two strips, a kernel saves a quarter of the limb products by
	// one step of Karatsuba's method.
	halvedLimbs = 12
	// squareLimbs bounds the stack that adxSquare uses.
	squareLimbs = 48
)

// Mul sets z = x*y, and squares if x and y are the same slice. It allocates nothing.
func Mul(on *machine.Machine, z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 || !on.Backend.HasSchoolbookKernels() {
		mulGo(z, x, y)
		return
	}
	_ = z[len(x)+len(y)-1]
	vector := InDigits(on, len(x), len(y))
	switch {
	case vector && len(x) > vectorLimbs:
		inPieces(on, z, x, y, vectorLimbs)
	case len(x) == len(y) && FixedOnDigits(on, len(x)):
		MulFixedOnDigits(z, x, y)
	case vector && limb.Same(x, y):
		ifmaSquare(&z[0], &x[0], len(x))
	case vector:
		MulOnDigits(z, x, y)
	case len(x) == len(y) && len(x) > 1 && len(x) <= FixedLimbs:
		MulFixed(z, x, y)
	case len(x) == len(y) && len(x)%2 == 0 && len(x) >= halvedLimbs && len(x) <= 2*strip && !limb.Same(x, y):
		adxHalved(&z[0], &x[0], &y[0], len(x)/2)
	case len(x) > scalarLimbs:
		inPieces(on, z, x, y, scalarLimbs)
	case limb.Same(x, y) && len(x) >= 2*strip && len(x) <= squareLimbs:
		adxSquare(z, x)
	default:
		adxMul(z, x, y)
	}
}

// InDigits reports whether the IFMA kernels serve operands of m and n limbs.
func InDigits(on *machine.Machine, m, n int) bool {
	return on.Backend.Uses(cpu.Digits52) && tuning.Reaches(m, n, on.Tuning.Mul.Vector)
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

// adxMul adds up x times each strip of y. It needs len(x) >= len(y) > 0.
func adxMul(z, x, y []big.Word) {
	width := firstStrip(len(y))
	if width == 1 {
		z[len(x)] = limb.MulWord(z, x, y[0], 0)
	} else {
		adxMulStrip(&z[0], &x[0], len(x), &y[0], width)
	}
	for j := width; j < len(y); j += strip {
		adxAddMulStrip(&z[j], &x[0], len(x), &y[j])
	}
}

// adxSquare sets z = x². The product of two different strips occurs twice in a square, but is made
// only once: each strip is multiplied by the limbs below it. At the end, the sum of those products
// is doubled, and the squares of the strips are added.
func adxSquare(z, x []big.Word) {
	var squares [2 * squareLimbs]big.Word
	width := firstStrip(len(x))
	if width == strip {
		adxSquareStrip(&squares[0], &x[0])
	} else {
		adxMul(squares[:], x[:width], x[:width])
	}
	clear(z)
	for j := width; j < len(x); j += strip {
		adxSquareStrip(&squares[2*j], &x[j])
		adxAddMulStrip(&z[j], &x[0], j, &x[j])
	}
	adxDoubleAdd(&z[0], &squares[0], len(x))
}
