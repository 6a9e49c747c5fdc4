//go:build !purego

package schoolbook

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/machine"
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
	switch square := limb.Same(x, y); {
	case square && len(x) <= strip:
		squareStrip(&z[0], &x[0], len(x))
	case square && len(x) <= squareLimbs:
		squareByStrips(z, x)
	case len(x) == len(y) && len(x) > 1 && len(x) <= FixedLimbs:
		MulFixed(z, x, y)
	case len(x) > scalarLimbs:
		inPieces(on, z, x, y, scalarLimbs)
	default:
		mulByStrips(z, x, y)
	}
}
