package limb

import "math/big"

// MulAddGrow returns z·factor + addend in z's own memory, which must have
// the capacity. A trimmed z stays trimmed unless factor is 0.
func MulAddGrow(z []big.Word, factor, addend big.Word) []big.Word {
	if carry := MulWord(z, z, factor, addend); carry != 0 {
		z = z[:len(z)+1]
		z[len(z)-1] = carry
	}
	return z
}
