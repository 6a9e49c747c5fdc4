package bigmul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/schoolbook"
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

// thinLimbs is the length of the shorter operand up to which a copy of the longer costs more
// than other threads would save.
const thinLimbs = 4

// largeMul makes the products that TryMulInt declines. Like that, it lets no operand
// escape to the heap: it either stays on this thread or works on copies.
func (z *Int) largeMul(e *mul.Engine, x, y *Int) {
	thin := min(x.limbs(), y.limbs()) <= thinLimbs
	if thin && !e.Backend.HasSchoolbookKernels() {
		z.Big().Mul(x.Big(), y.Big())
		return
	}
	product := scratch.Result(z.Big(), x.limbs()+y.limbs(), x.Bits(), y.Bits())
	if thin {
		schoolbook.Mul(e.Machine(), product, x.Bits(), y.Bits())
	} else {
		mulStaged(e, product, x, y)
	}
	limb.SetInt(z.Big(), product, x.Sign() != y.Sign())
}

func mulStaged(e *mul.Engine, product []Word, x, y *Int) {
	s := newStage(e, len(product))
	defer s.Release()
	a := s.limbsOf(x)
	b := a // the same limbs make it a square
	if x != y {
		b = s.limbsOf(y)
	}
	s.engine.Mul(product, a, b)
}
