package remtree

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Split returns x modulo each of the moduli, which must be positive, by a tree that it does not keep.
func Split(e *mul.Engine, x *big.Int, moduli []*big.Int) []*big.Int {
	beginPasses(e, remainderPhase, moduli, buildSteps+descendSteps, 0)
	return New(e, moduli).Residues(e, x)
}

// Residues returns x modulo each modulus m, in [0, m).
func (t *Tree) Residues(e *mul.Engine, x *big.Int) []*big.Int {
	z, residues := t.residues(e, x), limb.Ints(t.Len())
	for i, r := range residues {
		r.SetBits(t.places(z, i))
	}
	return residues
}

// residues returns x modulo each modulus, in an array laid out like t.limbs.
//
// This is Bernstein's scaled remainder tree. A node with the product N does not receive x mod N.
// It receives the fractional part of x/N, to one limb more than N has. Multiplying that by one
// child's product cancels it from the denominator, and leaves the other child's fraction. Thus
// only the root needs a division. At a leaf, the fraction times the modulus is rounded to give the
// residue.
//
// To bound the error, measure it modulo 1 and in units of 1/N. A child's unit is larger by just
// the factor that its error is multiplied by, so the figure carries over. Each new fraction is
// also off by at most 3 in its last place, which adds less than 3/B. A tree is under 2·64 levels
// deep, so a leaf's error is far below the 1/2 that rounding forgives.
func (t *Tree) residues(e *mul.Engine, x *big.Int) []big.Word {
	z := scratch.Lasting[big.Word](len(t.limbs))
	if t.Len() <= 2 || len(x.Bits()) < e.Tuning.Poly.Residues {
		t.each(e, func(i int) { Mod(e, t.places(z, i), x, t.places(t.limbs, i)) })
		return z
	}
	product := t.root.product
	places := len(product) + 1
	size := max(len(x.Bits())+2, places)
	block := scratch.Get(size)
	defer block.Release()
	quotient := block.Words(size)
	limb.Set(quotient, nil)
	div.Estimate(e, quotient[:len(x.Bits())+2], x.Bits(), places, product)
	fraction := quotient[:places]
	if x.Sign() < 0 {
		for i, w := range fraction {
			fraction[i] = ^w
		}
	}
	t.descend(e, z, t.root, fraction)
	return z
}

// descend sets the places in z of the moduli beneath n, given the fraction of n.
func (t *Tree) descend(e *mul.Engine, z []big.Word, n *node, fraction []big.Word) {
	switch {
	case n.left == nil:
		block := scratch.Get(2*len(fraction) - 1)
		defer block.Release()
		round(e, t.places(z, n.index), fraction, n.product, block.Words(2*len(fraction)-1))
	case len(n.product) >= forkLimbs:
		e.Team.Advance(descendSteps * int64(len(n.product)))
		e.Team.Fork(func() { t.pass(e, z, n.left, n.right, fraction) }, func() { t.pass(e, z, n.right, n.left, fraction) })
	default:
		t.pass(e, z, n.left, n.right, fraction)
		t.pass(e, z, n.right, n.left, fraction)
	}
}

// pass computes a child's fraction from its parent's, and descends to that child. It multiplies by
// the sibling's product, and keeps the top limbs of the fractional part. A wrapped product will
// do, since the integer part then lands below the limbs that are kept.
func (t *Tree) pass(e *mul.Engine, z []big.Word, child, sibling *node, fraction []big.Word) {
	places := len(child.product) + 1
	length := len(fraction) + len(sibling.product)
	wrap := e.WrapFrom(places + len(sibling.product))
	block := scratch.Get(length)
	defer block.Release()
	product := block.Words(length)
	// Only a transform gains by wrapping, and it does half the work for a wrapped product. So
	// wrapping is tried from half of the transform's threshold.
	if wrap.Limbs < length && len(fraction) >= e.Tuning.Mul.FFT/2 {
		e.MulWrap(product[:wrap.Limbs], fraction, sibling.product, wrap)
	} else {
		e.Mul(product, fraction, sibling.product)
	}
	t.descend(e, z, child, product[len(fraction)-places:len(fraction)])
}

// round sets z to the integer nearest to fraction·m, modulo m.
func round(e *mul.Engine, z, fraction, m, product []big.Word) {
	e.Mul(product, fraction, m)
	limb.AddWord(z, product[len(fraction):], product[len(fraction)-1]>>(limb.Bits-1))
	if slices.Equal(z, m) {
		limb.Set(z, nil)
	}
}

// Mod sets z to x modulo the trimmed m, in [0, m). It needs len(z) == len(m).
func Mod(e *mul.Engine, z []big.Word, x *big.Int, m []big.Word) {
	switch {
	case limb.Cmp(x.Bits(), m) < 0:
		limb.Set(z, x.Bits())
	case len(m) == 1:
		var rest uint
		for _, w := range slices.Backward(x.Bits()) {
			_, rest = bits.Div(rest, uint(w), uint(m[0]))
		}
		z[0] = big.Word(rest)
	default:
		_, rest := div.QuoRem(e, x, view(m))
		limb.Set(z, rest.Bits())
	}
	if x.Sign() < 0 && len(limb.Trim(z)) > 0 {
		limb.Sub(z, m, z)
	}
}
