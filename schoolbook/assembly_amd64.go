//go:build !purego

package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/tuning"
)

const (
	// vectorLimbs are the 256 digits of 52 bits that the IFMA kernels have room for.
	vectorLimbs = 208
	// scalarLimbs keeps one call of a MULX kernel to a few microseconds.
	scalarLimbs = 2048
	// strip is the most limbs of y that a MULX kernel takes at once.
	strip = 8
	// squareLimbs bounds the stack that adxSquare uses.
	squareLimbs = 48
)

// assembly needs len(x) >= len(y) > 0.
func (e engine) assembly(z, x, y []big.Word) {
	_ = z[len(x)+len(y)-1]
	vector := e.machine.Backend == cpu.IFMA && tuning.Reaches(len(x), len(y), e.machine.Tuning.Mul.Vector)
	switch {
	case vector && len(x) > vectorLimbs:
		e.inPieces(z, x, y, vectorLimbs)
	case vector && limb.Same(x, y):
		ifmaSquare(&z[0], &x[0], len(x))
	case vector:
		ifmaMul(&z[0], &x[0], len(x), &y[0], len(y))
	case len(x) > scalarLimbs:
		e.inPieces(z, x, y, scalarLimbs)
	case limb.Same(x, y) && len(x) >= 2*strip && len(x) <= squareLimbs:
		adxSquare(z, x)
	default:
		adxMul(z, x, y)
	}
}

func (e engine) inPieces(z, x, y []big.Word, step int) {
	block := scratch.Get(len(y))
	defer block.Release()
	saved := block.Words(len(y))
	for start := 0; start < len(x); start += step {
		product, piece := pieces.Open(z, x, start, step, saved)
		e.Mul(product, piece, y)
		pieces.Close(product, start, saved)
	}
}

// firstStrip is the width of the one strip of y that may be narrow.
func firstStrip(n int) int { return (n-1)&(strip-1) + 1 }

func adxMul(z, x, y []big.Word) {
	width := firstStrip(len(y))
	switch z, n, x, y := &z[0], len(x), &x[0], &y[0]; width {
	case 1:
		adxMul1(z, x, n, y)
	case 2:
		adxMul2(z, x, n, y)
	case 3:
		adxMul3(z, x, n, y)
	case 4:
		adxMul4(z, x, n, y)
	case 5:
		adxMul5(z, x, n, y)
	case 6:
		adxMul6(z, x, n, y)
	case 7:
		adxMul7(z, x, n, y)
	default:
		adxMul8(z, x, n, y)
	}
	for j := width; j < len(y); j += strip {
		adxAddMul8(&z[j], &x[0], len(x), &y[j])
	}
}

// adxSquare multiplies each strip by itself, and just once by the limbs below it.
func adxSquare(z, x []big.Word) {
	var squares [2 * squareLimbs]big.Word
	width := firstStrip(len(x))
	adxMul(squares[:], x[:width], x[:width])
	clear(z)
	for j := width; j < len(x); j += strip {
		adxMul8(&squares[2*j], &x[j], strip, &x[j])
		adxAddMul8(&z[j], &x[0], j, &x[j])
	}
	adxDoubleAdd(&z[0], &squares[0], len(x))
}
