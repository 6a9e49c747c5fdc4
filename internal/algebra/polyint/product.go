package polyint

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// Mul returns a·b. It squares when they are the same slice.
func Mul(e *mul.Engine, a, b []*big.Int) []*big.Int {
	if a, b = Trim(a), Trim(b); a == nil || b == nil {
		return nil
	}
	z := limb.Ints(len(a) + len(b) - 1)
	addProduct(e, z, a, b)
	return z
}

// addProduct adds a·b to z. It halves an operand that is much the longer and has
// uneven coefficients, so that a run of wide ones widens only its own part.
func addProduct(e *mul.Engine, z, a, b []*big.Int) {
	if len(a) < len(b) {
		a, b = b, a
	}
	x, y := profileOf(a), profileOf(b)
	// Half of a must still be much longer than b, or the two products would repeat much of the
	// work on b. If b has few terms, packing gains too little to be worth improving.
	const much, fewTerms = 4, 16
	all := x.total()
	if len(b) > fewTerms && len(a)/much >= len(b) && all.widest > much*(all.bits/float64(len(a))+limb.Bits) {
		half := len(a) / 2
		addProduct(e, z, a[:half], b)
		addProduct(e, z[half:], a[half:], b)
		return
	}
	choose(e.Tuning, x, y).addProduct(e, z, a, b)
}

// addProduct adds a·b to z: the coefficients that p packs by one product of integers, and every
// other pair of coefficients on its own.
func (p plan) addProduct(e *mul.Engine, z, a, b []*big.Int) {
	if p != (plan{}) {
		p.addPacked(e, z, a, b)
	}
	all, wide := indicesAbove(b, 0), indicesAbove(b, p.bBits)
	term := new(big.Int)
	for i, x := range a {
		partners := all
		if x.Sign() == 0 {
			continue
		} else if fits(x, p.aBits) {
			partners = wide
		}
		for _, j := range partners {
			e.Team.Check()
			z[i+j].Add(z[i+j], e.MulInt(term, x, b[j]))
		}
	}
}

func fits(x *big.Int, bits float64) bool { return float64(x.BitLen()) <= bits }

func indicesAbove(p []*big.Int, bits float64) (indices []int) {
	for i, c := range p {
		if !fits(c, bits) {
			indices = append(indices, i)
		}
	}
	return indices
}
