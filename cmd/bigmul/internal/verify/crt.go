package verify

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/gcd"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/arith/remtree"
)

// Combined checks that x has the given residues and lies in [0, M), or in
// (-M/2, M/2] if centered, where M is lcm, the least common multiple of the
// moduli. It goes the opposite way to Chinese remaindering, down a tree of its
// own.
func (c *Checker) Combined(e *mul.Engine, residues, moduli []*big.Int, x, lcm *big.Int, centered bool) error {
	tree := remtree.New(e, moduli)
	product := tree.Product()
	if err := c.Product(moduli, product); err != nil {
		return err
	}
	if lcm.Cmp(product) != 0 && lcm.Cmp(leastMultiple(e, moduli)) != 0 {
		return failure("the least common multiple of the moduli is wrong")
	}
	offset := new(big.Int)
	if centered {
		offset.Sub(lcm, big.NewInt(1)).Rsh(offset, 1)
	}
	offset.Add(offset, x)
	if offset.Sign() < 0 || offset.Cmp(lcm) >= 0 {
		return failure("the result is out of range")
	}
	for i, r := range tree.Residues(e, x) {
		if _, rest := div.QuoRem(e, r.Sub(r, residues[i]), moduli[i]); rest.Sign() != 0 {
			return failure("the result does not have residue %d", i+1)
		}
	}
	return nil
}

func leastMultiple(e *mul.Engine, moduli []*big.Int) *big.Int {
	switch len(moduli) {
	case 0:
		return big.NewInt(1)
	case 1:
		return moduli[0]
	}
	a, b := leastMultiple(e, moduli[:len(moduli)/2]), leastMultiple(e, moduli[len(moduli)/2:])
	return e.MulInt(new(big.Int), a, div.Quo(e, b, gcd.GCD(e, a, b)))
}
