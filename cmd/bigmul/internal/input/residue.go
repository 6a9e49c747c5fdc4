package input

import (
	"slices"

	"github.com/bigmul/bigmul/internal/field"
)

// Residue returns n modulo m without building n, in time linear in its text.
func (n Number) Residue(m *field.Modulus) uint64 {
	const run = 15 // digits that fit a uint64 in every base up to 16
	residue := uint64(0)
	for digits := range slices.Chunk(n.Digits, run) {
		value, scale := uint64(0), uint64(1)
		for _, c := range digits {
			value, scale = value*uint64(n.Base)+uint64(digitValue(rune(c))), scale*uint64(n.Base)
		}
		residue = m.Add(m.Mul(residue, scale), m.Reduce(0, value))
	}
	residue = m.Mul(m.Pow(residue, n.Power), m.Pow(m.Reduce(0, 10), n.Tens))
	if n.Negative {
		return m.Neg(residue)
	}
	return residue
}
