package scratch

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// A Nat is an intermediate natural number that owns a Block, so that a long
// computation makes no garbage and keeps to pages that it has already touched.
// The zero value is 0. Defer Release before first use.
type Nat struct {
	Limbs []big.Word
	block *Block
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
	z.block = Get(n)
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

// Refit moves z into the first block that holds it. That frees the limbs that were cut from it, and
// fills a gap that earlier numbers have left, so that the next large block need not lie so high.
func (z *Nat) Refit() {
	var moved Nat
	moved.Set(z.Limbs)
	z.Take(&moved)
}

// Trim drops z's leading zero limbs.
func (z *Nat) Trim() { z.Limbs = limb.Trim(z.Limbs) }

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
