package poly

import (
	"fmt"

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
	moduli = r.normalAll(moduli)
	for i, f := range moduli {
		if err := r.checkDivisor(f); err != nil {
			return nil, fmt.Errorf("poly: the modulus at index %d: %w", i, err)
		}
		if len(f) == 1 {
			return nil, fmt.Errorf("poly: the modulus at index %d is a constant", i)
		}
	}
	return &Moduli{r, r.ring.NewModuli(r.config.engine(), moduli)}, nil
}

func (r *Ring) normalAll(list [][]uint64) [][]uint64 {
	normal := make([][]uint64, len(list))
	for i, p := range list {
		normal[i] = r.normal(p)
	}
	return normal
}

// Residues returns the remainder of p by each modulus.
func (m *Moduli) Residues(p []uint64) [][]uint64 {
	return m.tree.Residues(m.ring.config.engine(), m.ring.normal(p))
}

// Combine returns the polynomial of degree below n that is congruent to each of
// residues, which may have any degree, by the corresponding modulus. It is an
// error if the lengths differ, and a [*SharedFactorError] unless the moduli are
// pairwise coprime. The first call also computes inverses that later ones reuse.
func (m *Moduli) Combine(residues [][]uint64) ([]uint64, error) {
	if err := checkLengths(m.tree.Len(), "moduli", len(residues), "residues"); err != nil {
		return nil, err
	}
	p, conflict := m.tree.Combine(m.ring.config.engine(), m.ring.normalAll(residues))
	if conflict != nil {
		return nil, &SharedFactorError{conflict.I, conflict.J}
	}
	return p, nil
}
