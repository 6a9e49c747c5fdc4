package modular

import (
	"fmt"
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/radix"
	"github.com/bigmul/bigmul/internal/arith/remtree"
)

// A SharedFactorError names two moduli that are not coprime.
type SharedFactorError struct {
	I, J   int      // the moduli's indices; I < J
	Factor *big.Int // their greatest common divisor
}

func (e *SharedFactorError) Error() string {
	return fmt.Sprintf("modular: the moduli at indices %d and %d share a factor: %s", e.I, e.J, radix.Brief(e.Factor))
}

func checkModuli(moduli []*big.Int) error {
	for i, m := range moduli {
		if m == nil || !remtree.IsModulus(m) {
			return fmt.Errorf("modular: the modulus at index %d is %s, but must be at least 2", i, radix.Brief(m))
		}
	}
	return nil
}
