package mul

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// mulByMathBig has math/big write the product into z. On a back end with no
// short products of its own, math/big's assembly is faster than Go loops.
func mulByMathBig(z, x, y []big.Word) {
	// math/big takes two slices for aliases if their capacities end at the same place, and would
	// then allocate. So each capacity is clipped to its length.
	var a, b, product big.Int
	second := b.SetBits(y[:len(y):len(y)])
	if limb.Same(x, y) {
		second = &a
	}
	limbs := product.SetBits(z[:0:len(z)]).Mul(a.SetBits(x[:len(x):len(x)]), second).Bits()
	clear(z[copy(z, limbs):]) // The copy costs nothing if math/big has used z, as it does today.
}

// mulByMathBigApart is mulByMathBig for slices that must not escape to the heap. Any slice that
// math/big is handed does escape, so it gets copies.
func mulByMathBigApart(z, x, y []big.Word) {
	block := scratch.Get(2 * len(z))
	product, a := block.Words(len(z)), block.Words(len(x))
	copy(a, x)
	b := a
	if !limb.Same(x, y) {
		b = block.Words(len(y))
		copy(b, y)
	}
	mulByMathBig(product, a, b)
	copy(z, product)
	block.Release()
}
