package input

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/limb/field"
)

// residue returns n modulo m without building n. Factorials and primorials apart, it
// takes time linear in the text.
func (n Number) residue(m *field.Modulus) uint64 {
	var r uint64
	if n.Formula != nil {
		r = n.Formula.residue(m)
	} else {
		r = m.Mul(digitsResidue(n.Digits, n.Base, m), m.Pow(m.Reduce(0, 10), n.Tens))
	}
	if n.Negative {
		return m.Neg(r)
	}
	return r
}

func digitsResidue(digits []byte, base uint8, m *field.Modulus) (r uint64) {
	const run = 10 // digits that fit a uint64 in every base up to 62
	for digits := range slices.Chunk(digits, run) {
		value, scale := uint64(0), uint64(1)
		for _, c := range digits {
			value, scale = value*uint64(base)+uint64(digitValue(c, base)), scale*uint64(base)
		}
		r = m.Add(m.Mul(r, scale), m.Reduce(0, value))
	}
	return r
}

func (f *Formula) residue(m *field.Modulus) uint64 {
	r := uint64(1)
	switch f.Operator {
	case Sum:
		r = 0
		for _, n := range f.Operands {
			r = m.Add(r, n.residue(m))
		}
	case Product:
		for _, n := range f.Operands {
			r = m.Mul(r, n.residue(m))
		}
	case Power:
		r = m.Pow(f.Operands[0].residue(m), f.Count)
	case Factorial:
		if f.Count >= m.M {
			return 0
		}
		for k := range f.Count {
			r = m.Mul(r, k+1)
		}
	case Primorial:
		for p := range Primes(f.Count) {
			r = m.Mul(r, m.Reduce(0, p))
		}
	case Quotient, Known:
		r = new(big.Int).Mod(f.Value, new(big.Int).SetUint64(m.M)).Uint64()
	}
	return r
}
