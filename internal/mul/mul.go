package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/basecase"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/pieces"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/transform"
	"github.com/bigmul/bigmul/internal/tuning"
)

// LongLimbs is the length from which an operand is cut into pieces even below
// the transform, so that the product can be shared out, preempted and cancelled.
const LongLimbs = 1 << 14

// Mul sets z = x*y. It needs len(z) == len(x)+len(y) and z apart from x and y,
// which may be empty or have leading zeros. It squares when x and y are the
// same slice.
func (e *Engine) Mul(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case e.transforms(x, y):
		e.integers().Mul(z, x, y)
	case len(x) >= LongLimbs && len(x) > 2*len(y):
		e.mulLong(z, x, y)
	default:
		e.mulShort(z, x, y)
	}
}

func (e *Engine) basecase() basecase.Multiplier {
	return basecase.Multiplier{Backend: e.Backend, Tuning: &e.Tuning.Mul}
}

func (e *Engine) integers() transform.Integers {
	return transform.Integers{Backend: e.Backend, Team: e.Team}
}

func (e *Engine) transforms(x, y []big.Word) bool {
	if limb.Same(x, y) {
		return len(x) >= e.Tuning.Mul.NTTSqr
	}
	return tuning.Reaches(len(x), len(y), e.Tuning.Mul.NTT)
}

func (e *Engine) mulLong(z, x, y []big.Word) {
	step := max(len(y), 1)
	pieces.Parallel(e.Team, z, x, max(LongLimbs/4/step, 1)*step, func(z, piece []big.Word) { e.mulShort(z, piece, y) })
}

// mulShort leaves to math/big what its assembly does faster than Go loops.
func (e *Engine) mulShort(z, x, y []big.Word) {
	if e.Backend.HasADX() {
		e.basecase().Karatsuba(z, x, y)
		return
	}
	// math/big takes slices whose capacities end together for aliases, and would allocate.
	var a, b, product big.Int
	second := b.SetBits(y[:len(y):len(y)])
	if limb.Same(x, y) {
		second = &a
	}
	limbs := product.SetBits(z[:0:len(z)]).Mul(a.SetBits(x[:len(x):len(x)]), second).Bits()
	if limb.Same(z[:len(limbs)], limbs) {
		clear(z[len(limbs):])
	} else {
		limb.Set(z, limbs)
	}
}

// Forwards reports whether operands of m and n limbs are best left to math/big.
func (e *Engine) Forwards(m, n int) bool {
	if e.Backend.HasADX() {
		return m+n < 2*e.Tuning.Mul.Schoolbook
	}
	return m+n < 2*min(e.Tuning.Mul.NTT, e.Tuning.Mul.NTTSqr, LongLimbs/2)
}

// MulInt sets z = x*y, under any aliasing, and returns z. It reuses z's limbs
// when they have room. After a cancellation z holds an arbitrary value.
func (e *Engine) MulInt(z, x, y *big.Int) *big.Int {
	a, b := x.Bits(), y.Bits()
	if e.Forwards(len(a), len(b)) || len(a) == 0 || len(b) == 0 {
		return z.Mul(x, y)
	}
	negative, n := x.Sign() != y.Sign(), len(a)+len(b)
	product := z.Bits()
	if cap(product) < n {
		// Spare limbs let a sum follow without another allocation.
		const headroom = 4
		product = scratch.Lasting[big.Word](n + headroom)
	}
	if product = product[:n]; limb.Overlap(product, a) || limb.Overlap(product, b) {
		e.mulOverOperand(product, a, b)
	} else if n < 2*e.Tuning.Mul.Karatsuba && e.Backend.HasADX() {
		e.basecase().Schoolbook(product, a, b) // three calls fewer matter at this size
	} else {
		e.Mul(product, a, b)
	}
	if z.SetBits(product); negative {
		z.Neg(z)
	}
	return z
}

// mulOverOperand is Mul for a z that overlaps an operand.
func (e *Engine) mulOverOperand(z, x, y []big.Word) {
	const stackLimbs = 32
	if len(z) <= stackLimbs && e.Backend.HasADX() {
		var product [stackLimbs]big.Word
		e.basecase().Schoolbook(product[:len(z)], x, y)
		copy(z, product[:])
		return
	}
	block := scratch.Get(len(z))
	defer block.Release()
	product := block.Words(len(z))
	e.Mul(product, x, y)
	limb.Set(z, product)
}
