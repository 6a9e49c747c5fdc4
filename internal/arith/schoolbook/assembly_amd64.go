//go:build !purego

package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/tuning"
)

// From halvedLimbs to two strips, a kernel saves a quarter of the limb products by one step of
// Karatsuba's method.
const halvedLimbs = 12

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
	case limb.Same(x, y) && len(x) > strip && len(x) < 2*strip:
		adxWideSquare(&z[0], &x[0], len(x))
	case len(x) > scalarLimbs:
		inPieces(on, z, x, y, scalarLimbs)
	case limb.Same(x, y) && len(x) >= 2*strip && len(x) <= squareLimbs:
		squareByStrips(z, x)
	default:
		mulByStrips(z, x, y)
	}
}

// InDigits reports whether the IFMA kernels serve operands of m and n limbs.
func InDigits(on *machine.Machine, m, n int) bool {
	return on.Backend.Uses(cpu.Digits52) && tuning.Reaches(m, n, on.Tuning.Mul.Vector)
}
