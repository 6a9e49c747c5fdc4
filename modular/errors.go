package modular

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/radix"
)

// A SharedFactorError names two moduli that are not coprime.
type SharedFactorError struct {
	I, J   int      // the moduli's indices; I < J
	Factor *big.Int // their greatest common divisor
}

func (e *SharedFactorError) Error() string {
	return fmt.Sprintf("modular: the moduli at indices %d and %d share a factor: %s", e.I, e.J, radix.Brief(e.Factor))
}

// A ConflictError names two congruences that no integer satisfies together.
type ConflictError struct {
	I, J   int      // their indices; I < J
	Factor *big.Int // the greatest common divisor of their moduli, modulo which their residues differ
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("modular: the congruences at indices %d and %d conflict: their residues differ modulo a factor of both moduli: %s",
		e.I, e.J, radix.Brief(e.Factor))
}

func checkModuli(moduli []*big.Int, least int64) error {
	bound := big.NewInt(least)
	for i, m := range moduli {
		if m == nil || m.Cmp(bound) < 0 {
			return fmt.Errorf("modular: the modulus at index %d is %s, but must be at least %d", i, radix.Brief(m), least)
		}
	}
	return nil
}

func checkResidues(residues []*big.Int, moduli int) error {
	if len(residues) != moduli {
		return fmt.Errorf("modular: lengths differ: %d for the moduli and %d for the residues", moduli, len(residues))
	}
	if i := slices.Index(residues, nil); i >= 0 {
		return fmt.Errorf("modular: the residue at index %d is nil", i)
	}
	return nil
}
