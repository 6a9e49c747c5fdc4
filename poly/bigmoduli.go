package poly

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/algebra/polymod"
)

// BigModuli is the [Moduli] of a [BigRing]. Get one from [BigRing.NewModuli].
type BigModuli struct {
	ring *BigRing
	tree *polymod.Moduli
}

// NewModuli prepares the given moduli, as [Ring.NewModuli] does.
func (r *BigRing) NewModuli(moduli [][]*big.Int) (*BigModuli, error) {
	tree, err := r.core.newModuli(convertAll(moduli, r.normal))
	if err != nil {
		return nil, err
	}
	return &BigModuli{r, tree}, nil
}

// Residues returns the remainder of p by each modulus.
func (m *BigModuli) Residues(p []*big.Int) [][]*big.Int {
	return convertAll(m.tree.Residues(m.ring.core.config.engine(), m.ring.normal(p)), m.ring.ints)
}

// Combine returns the polynomial of least degree with the given residues, as [Moduli.Combine] does.
func (m *BigModuli) Combine(residues [][]*big.Int) ([]*big.Int, error) {
	return m.ring.intsOrError(m.ring.core.combine(m.tree, convertAll(residues, m.ring.normal)))
}
