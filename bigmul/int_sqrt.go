package bigmul

import (
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/root"
)

// Sqrt sets z to the square root of x, rounded down, and returns z. It panics if
// x is negative.
func (z *Int) Sqrt(x *Int) *Int { return z.sqrt(mul.Serial, x) }

func (z *Int) sqrt(e *mul.Engine, x *Int) *Int {
	switch {
	case x.Sign() < 0:
		z.Big().Sqrt(x.Big()) // for its panic
	case !root.TrySqrtInto(e, z.Big(), x.Big()):
		z.largeSqrt(e, x)
	}
	return z
}

func (z *Int) largeSqrt(e *mul.Engine, x *Int) {
	s := newStage(e, x.limbs())
	defer s.Release()
	root.SqrtInto(s.engine, z.Big(), x.Big(), s.limbsOf(x))
}
