package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Mul sets z = x*y and returns z. Any of the three may be the same Int. Large
// products use up to GOMAXPROCS threads; [Config.Mul] can limit that.
func Mul(z, x, y *big.Int) *big.Int {
	if !mul.Serial.TryMulInt(z, x, y) {
		threaded(mul.Serial, len(x.Bits())+len(y.Bits())).MulInt(z, x, y)
	}
	return z
}

// Mul sets z = x*y and returns z.
func (z *Int) Mul(x, y *Int) *Int { return z.mul(mul.Serial, x, y) }

func (z *Int) mul(e *mul.Engine, x, y *Int) *Int {
	if !e.TryMulInt(z.Big(), x.Big(), y.Big()) {
		z.largeMul(e, x, y)
	}
	return z
}

func (z *Int) largeMul(e *mul.Engine, x, y *Int) {
	s := newStage(e, x.limbs()+y.limbs())
	defer s.Release()
	a := s.limbsOf(x)
	b := a // the same limbs make it a square
	if x != y {
		b = s.limbsOf(y)
	}
	product := scratch.Result(z.Big(), len(a)+len(b), x.Bits(), y.Bits())
	s.engine.Mul(product, a, b)
	limb.SetInt(z.Big(), product, x.Sign() != y.Sign())
}
