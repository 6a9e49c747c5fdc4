// Package temp holds intermediate numbers in scratch memory, so that a long
// computation makes no garbage and keeps to pages that it has already touched.
package temp

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Nat is a natural number that owns a scratch block. The zero value is 0.
// Defer Release before first use.
type Nat struct {
	Limbs []big.Word
	block *scratch.Block
}

// Release gives back z's memory and makes it 0. It may be repeated.
func (z *Nat) Release() {
	if z.block != nil {
		z.block.Release()
	}
	*z = Nat{}
}

// Reserve replaces z by n limbs of arbitrary contents, and returns them.
func (z *Nat) Reserve(n int) []big.Word {
	z.Release()
	z.block = scratch.Get(n)
	z.Limbs = z.block.Words(n)
	return z.Limbs
}

// Take moves x into z.
func (z *Nat) Take(x *Nat) {
	z.Release()
	*z, *x = *x, Nat{}
}

// Set copies x, which must lie outside z, into z.
func (z *Nat) Set(x []big.Word) { limb.Set(z.Reserve(len(x)), x) }

// Trim drops z's leading zero limbs.
func (z *Nat) Trim() { z.Limbs = limb.Trim(z.Limbs) }

// Mul sets z = x*y, trimmed. The operands may be z's own limbs.
func (z *Nat) Mul(e *mul.Engine, x, y []big.Word) {
	var product Nat
	defer product.Release()
	e.Mul(product.Reserve(len(x)+len(y)), x, y)
	product.Trim()
	z.Take(&product)
}

// StripZeros divides z, which must not be 0, by the highest power of the limb
// base that it can, and returns the exponent.
func (z *Nat) StripZeros() int {
	n := 0
	for z.Limbs[n] == 0 {
		n++
	}
	z.Limbs = z.Limbs[n:]
	return n
}

// Int returns x·2^shift on the Go heap.
func Int(x []big.Word, shift uint64) *big.Int {
	whole := int(shift / limb.Bits)
	z := scratch.Lasting[big.Word](whole + len(x) + 1)
	z[len(z)-1] = limb.ShiftLeft(z[whole:len(z)-1], x, uint(shift%limb.Bits))
	return new(big.Int).SetBits(z)
}
