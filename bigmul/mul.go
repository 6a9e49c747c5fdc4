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

// mul has one case more than the function Mul, because an Int's operands must be free to stay on
// the stack. largeMul has to copy them for that, and beside a very short operand the copy would
// cost more than threads save.
func (z *Int) mul(e *mul.Engine, x, y *Int) *Int {
	if !e.TryMulInt(z.Big(), x.Big(), y.Big()) && !e.TryMulThin(z.Big(), x.Big(), y.Big()) {
		z.largeMul(e, x, y)
	}
	return z
}

// largeMul makes the products that may need threads.
func (z *Int) largeMul(e *mul.Engine, x, y *Int) {
	product := scratch.Result(z.Big(), x.limbs()+y.limbs(), x.Bits(), y.Bits())
	if rest, a, b := e.SkipZeros(product, x.Bits(), y.Bits()); len(rest) > 0 {
		mulStaged(e, rest, a, b)
	}
	limb.SetInt(z.Big(), product, x.Sign() != y.Sign())
}

// mulStaged sets z = x*y, on threads if that pays. It hands the engine copies of x and y, so that
// the caller's operands need not escape to the heap (see stage).
func mulStaged(e *mul.Engine, z, x, y []Word) {
	s := newStage(e, len(z))
	defer s.Release()
	a := s.copyLimbs(x)
	b := a // the same limbs make it a square
	if !limb.Same(x, y) {
		b = s.copyLimbs(y)
	}
	s.engine.Mul(z, a, b)
}
