package ntt

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/limb"
)

// Mul sets z = x*y by transforms modulo three primes, in time n log n. All three
// are little-endian limbs, as [big.Int.Bits] returns them, and may have leading
// zeros. A slice times itself is squared, which is faster. Below a few hundred
// limbs, other methods are faster still; package bigmul chooses one for you.
//
// Mul panics unless len(z) == len(x)+len(y) and z shares no memory with x or y.
func Mul(z, x, y []big.Word) { Config{}.Mul(z, x, y) }

// Mul is the function [Mul] under c.
func (c Config) Mul(z, x, y []big.Word) {
	limb.CheckProduct("ntt", z, x, y)
	engine{cpu.Active(), c.team()}.mulAny(z, x, y)
}

// mulAny is the product by the transform for operands of any lengths.
func (e engine) mulAny(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		limb.Set(z, nil)
	} else if step := e.PieceLen(len(x), len(y)); step < len(x) {
		e.MulInPieces(z, x, y, step)
	} else {
		e.Mul(z, x, y)
	}
}
