package remtree

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/field"
	"github.com/bigmul/bigmul/internal/scratch"
)

// A Basis is a Tree over pairwise coprime moduli. It is safe for concurrent use.
type Basis struct {
	*Tree
	weights []big.Word // the inverse of M/m modulo m, in the places of each modulus m
}

// A Conflict is two moduli, by their indices I < J, and their greatest common divisor.
type Conflict struct {
	I, J   int
	Factor *big.Int
}

// NewBasis needs moduli of 2 or more. If they are not pairwise coprime, it returns
// the first that shares a factor, and the first that it shares one with.
func NewBasis(e *mul.Engine, moduli []*big.Int) (*Basis, *Conflict) {
	t := New(e, moduli)
	weights, failed := t.weigh(e)
	i := slices.Index(failed, true)
	if i < 0 {
		return &Basis{t, weights}, nil
	}
	_, failed = t.invertResidues(e, moduli[i])
	j := i + 1 + slices.Index(failed[i+1:], true)
	return nil, &Conflict{i, j, gcd.GCD(e, moduli[i], moduli[j])}
}

// weigh returns the weights of a Basis, and which moduli have none because they
// share a factor with another.
func (t *Tree) weigh(e *mul.Engine) (weights []big.Word, failed []bool) {
	ones := scratch.Lasting[big.Word](len(t.limbs))
	for _, start := range t.starts[:t.Len()] {
		ones[start] = 1
	}
	// The sum of all the M/m gives every weight at once. Modulo one m, its other terms vanish.
	return t.invertResidues(e, t.sum(e, ones))
}

// invertResidues returns the inverse of x modulo each modulus, in its places, and
// which moduli have none.
func (t *Tree) invertResidues(e *mul.Engine, x *big.Int) (inverses []big.Word, failed []bool) {
	inverses, failed = t.residues(e, x), make([]bool, t.Len())
	t.each(e, func(i int) {
		z := t.places(inverses, i)
		if len(z) == 1 && t.limbs[t.starts[i]] == 1 {
			return // Modulo 1, the residue 0 is its own inverse.
		}
		if len(z) == 1 {
			m := field.NewModulus(uint64(t.limbs[t.starts[i]]))
			inverse, ok := m.Inverse(uint64(z[0]))
			z[0], failed[i] = big.Word(inverse), !ok
		} else if inverse := gcd.Inverse(e, view(z), t.modulus(i)); inverse != nil {
			limb.Set(z, inverse.Bits())
		} else {
			failed[i] = true
		}
	})
	return inverses, failed
}

// Combine returns the integer in [0, M) with the given residues, one for each
// modulus and of any size and sign.
func (b *Basis) Combine(e *mul.Engine, residues []*big.Int) *big.Int {
	block := scratch.Get(len(b.limbs))
	defer block.Release()
	numerators := block.Words(len(b.limbs))
	b.each(e, func(i int) {
		z, m, weight := b.places(numerators, i), b.places(b.limbs, i), b.places(b.weights, i)
		Mod(e, z, residues[i], m)
		if len(z) == 1 {
			hi, lo := bits.Mul(uint(z[0]), uint(weight[0]))
			_, rest := bits.Div(hi, lo, uint(m[0]))
			z[0] = big.Word(rest)
		} else {
			Mod(e, z, e.MulInt(new(big.Int), view(z), view(weight)), m)
		}
	})
	z := scratch.Lasting[big.Word](len(b.root.product))
	Mod(e, z, b.sum(e, numerators), b.root.product)
	return view(z)
}

// Centre moves x from [0, M) to its equal in (-M/2, M/2], and returns it.
func (b *Basis) Centre(x *big.Int) *big.Int { return Centre(x, view(b.root.product)) }

// Centre is [Basis.Centre] for any modulus m.
func Centre(x, m *big.Int) *big.Int {
	if below := new(big.Int).Sub(x, m); below.CmpAbs(x) < 0 {
		return below
	}
	return x
}

// sum takes a numerator below each modulus, in its places, and returns the
// numerator of the sum of those fractions, over M.
func (t *Tree) sum(e *mul.Engine, numerators []big.Word) *big.Int {
	z := scratch.Lasting[big.Word](len(t.root.product) + 2)
	if t.Len() > 0 {
		t.ascend(e, z, t.root, numerators)
	}
	return view(z)
}

// ascend sets z to the numerator of the sum of the fractions beneath n, over n's product. z has
// two limbs more than that product. The value needs only one of them, as it is a sum of fewer than
// B fractions below 1.
func (t *Tree) ascend(e *mul.Engine, z []big.Word, n *node, numerators []big.Word) {
	if n.left == nil {
		limb.Set(z, t.places(numerators, n.index))
		return
	}
	left, right := n.left, n.right
	block := scratch.Get(len(left.product) + len(right.product) + 4 + len(z))
	defer block.Release()
	a, b, other := block.Words(len(left.product)+2), block.Words(len(right.product)+2), block.Words(len(z))
	if len(n.product) >= forkLimbs {
		e.Team.Fork(func() { t.ascend(e, a, left, numerators) }, func() { t.ascend(e, b, right, numerators) })
		e.Team.Advance(ascendSteps * int64(len(n.product)))
	} else {
		t.ascend(e, a, left, numerators)
		t.ascend(e, b, right, numerators)
	}
	e.MulPadded(z, a, right.product)
	e.MulPadded(other, b, left.product)
	limb.Add(z, z, other)
}
