package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/karatsuba"
	"github.com/bigmul/bigmul/schoolbook"
)

// Forwards reports whether operands of m and n limbs are best left to math/big.
func (e *Engine) Forwards(m, n int) bool {
	if e.Backend.HasShortProducts() {
		return m+n < 2*e.Tuning.Mul.Schoolbook || m == 0 || n == 0
	}
	return e.IsShort(m, n) || m == 0 || n == 0
}

// MulInt sets z = x*y, under any aliasing, and returns z. It reuses z's limbs
// when they have room. After a cancellation z holds an arbitrary value.
func (e *Engine) MulInt(z, x, y *big.Int) *big.Int {
	a, b := x.Bits(), y.Bits()
	if e.IsShort(len(a), len(b)) || len(a) == 0 || len(b) == 0 {
		return e.MulShortInt(z, x, y)
	}
	product := room(z, len(a)+len(b))
	if limb.Overlap(product, a) || limb.Overlap(product, b) {
		block := scratch.Get(len(product))
		defer block.Release()
		apart := block.Words(len(product))
		e.Mul(apart, a, b)
		limb.Set(product, apart)
	} else {
		e.Mul(product, a, b)
	}
	return limb.SetInt(z, product, x.Sign() != y.Sign())
}

// MulShortInt is MulInt for operands that are IsShort. No other thread can see
// them, so a caller's operands may stay on its stack.
func (e *Engine) MulShortInt(z, x, y *big.Int) *big.Int {
	a, b := x.Bits(), y.Bits()
	if e.Forwards(len(a), len(b)) {
		return z.Mul(x, y)
	}
	product := room(z, len(a)+len(b))
	switch {
	case limb.Overlap(product, a) || limb.Overlap(product, b):
		e.mulShortOver(product, a, b)
	case len(product) < 2*e.Tuning.Mul.Karatsuba:
		schoolbook.On(e.Machine()).Mul(product, a, b)
	default:
		karatsuba.On(e.Machine()).Mul(product, a, b)
	}
	return limb.SetInt(z, product, x.Sign() != y.Sign())
}

// mulShortOver is Karatsuba for a z that overlaps an operand.
func (e *Engine) mulShortOver(z, x, y []big.Word) {
	const stackLimbs = 32
	if len(z) <= stackLimbs {
		var product [stackLimbs]big.Word
		schoolbook.On(e.Machine()).Mul(product[:len(z)], x, y)
		copy(z, product[:])
		return
	}
	block := scratch.Get(len(z))
	defer block.Release()
	product := block.Words(len(z))
	karatsuba.On(e.Machine()).Mul(product, x, y)
	copy(z, product)
}

// room returns n limbs for a new value of z: its own, if it has that many.
func room(z *big.Int, n int) []big.Word {
	if own := z.Bits(); cap(own) >= n {
		return own[:n]
	}
	const headroom = 4 // lets a sum follow without another allocation
	return scratch.Lasting[big.Word](n + headroom)[:n]
}
