package field

import "math/bits"

// Roots are the roots of unity modulo a prime from which a transform's twiddles are made.
//
// The transform splits node j of a binary tree, a polynomial modulo
// x^2m - T(j)², into node 2j modulo x^m - T(j) and node 2j+1 modulo x^m + T(j).
// Nodes are numbered from 0 on every level, and T(j) does not depend on the
// level: it is the product of Roots[i] over the set bits i of j, where Roots[i]
// has order 2^(i+2) and is the square of Roots[i+1].
type Roots []uint64

// NewRoots returns the roots modulo the prime p and their inverses.
func NewRoots(p *Modulus) (forward, inverse Roots) {
	twos := bits.TrailingZeros64(p.M - 1)
	if twos < 2 {
		return nil, nil
	}
	nonResidue := uint64(2)
	for p.Pow(nonResidue, (p.M-1)/2) == 1 {
		nonResidue++
	}
	root := p.Pow(nonResidue, (p.M-1)>>twos)
	reciprocal, _ := p.Inverse(root)
	forward, inverse = make(Roots, twos-1), make(Roots, twos-1)
	for i := twos - 2; i >= 0; i-- {
		forward[i], inverse[i] = root, reciprocal
		root, reciprocal = p.Mul(root, root), p.Mul(reciprocal, reciprocal)
	}
	return forward, inverse
}

// Twiddle returns T(j), for j < 2^len(r).
func (r Roots) Twiddle(p *Modulus, j int) uint64 {
	w := uint64(1)
	for rest := uint(j); rest != 0; rest &= rest - 1 {
		w = p.Mul(w, r[bits.TrailingZeros(rest)])
	}
	return w
}
