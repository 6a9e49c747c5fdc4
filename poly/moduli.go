package poly

import (
	"github.com/bigmul/bigmul/internal/algebra/polymod"
)

// Moduli is a list of polynomials to divide by, all at once. With n for the sum
// of their degrees, building it and each operation cost O(M(n) log n). Get one
// from [Ring.NewModuli].
type Moduli struct {
	ring *Ring
	tree *polymod.Moduli
}

// NewModuli prepares the given moduli. It is an error if one is constant or its
// leading coefficient has no inverse. Only [Moduli.Combine] needs them coprime.
func (r *Ring) NewModuli(moduli [][]uint64) (*Moduli, error) {
	tree, err := r.core.newModuli(convertAll(moduli, r.ring.Normal))
	if err != nil {
		return nil, err
	}
	return &Moduli{r, tree}, nil
}

// Residues returns the remainder of p by each modulus.
func (m *Moduli) Residues(p []uint64) [][]uint64 {
	return m.tree.Residues(m.ring.core.config.engine(), m.ring.ring.Normal(p))
}

// Combine returns the polynomial of degree below n that is congruent to each of
// residues, which may have any degree, by the corresponding modulus. It is an
// error if the lengths differ, and a [*SharedFactorError] unless the moduli are
// pairwise coprime. The first call also computes inverses that later ones reuse.
func (m *Moduli) Combine(residues [][]uint64) ([]uint64, error) {
	return m.ring.core.combine(m.tree, convertAll(residues, m.ring.ring.Normal))
}
