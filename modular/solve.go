package modular

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/remtree"
)

// Solve returns the least x >= 0 that is congruent to each of residues, which may
// have any size and sign, by the corresponding modulus. The moduli may share
// factors. Their least common multiple is lcm, and the other solutions differ from
// x by its multiples. A modulus of 1 says nothing, since every integer satisfies it.
//
// It is an error if the lengths differ, a number is nil or a modulus is below 1,
// and a [*ConflictError] if there is no solution.
//
// Coprime moduli cost as much as [NewBasis] and one [Basis.Combine]. Those that
// share a factor add O(M(s) log² s), for s their size together.
func Solve(residues, moduli []*big.Int) (x, lcm *big.Int, err error) {
	return Config{}.Solve(residues, moduli)
}

// Solve is the function [Solve] under c.
func (c Config) Solve(residues, moduli []*big.Int) (x, lcm *big.Int, err error) {
	if err := checkResidues(residues, len(moduli)); err != nil {
		return nil, nil, err
	}
	if err := checkModuli(moduli, 1); err != nil {
		return nil, nil, err
	}
	x, lcm, conflict := remtree.Solve(c.engine(), residues, moduli)
	if conflict != nil {
		return nil, nil, &ConflictError{conflict.I, conflict.J, conflict.Factor}
	}
	return x, lcm, nil
}
