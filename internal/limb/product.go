package limb

import "math/big"

// MulWord sets z = x*w + carry over equal lengths and returns the top limb.
func MulWord(z, x []big.Word, w, carry big.Word) big.Word {
	return mulWord(z[:len(x)], x, w, carry)
}

// AddMulWord sets z = z + x*w over equal lengths and returns the top limb.
func AddMulWord(z, x []big.Word, w big.Word) big.Word {
	return addMulWord(z[:len(x)], x, w, 0)
}

// SubMulWord sets z = z - x*w over equal lengths and returns the limb that it borrows.
func SubMulWord(z, x []big.Word, w big.Word) big.Word {
	return subMulWord(z[:len(x)], x, w, 0)
}

// MulAddGrow returns z·factor + addend in z's own memory, which must have
// the capacity. A trimmed z stays trimmed unless factor is 0.
func MulAddGrow(z []big.Word, factor, addend big.Word) []big.Word {
	if carry := MulWord(z, z, factor, addend); carry != 0 {
		z = z[:len(z)+1]
		z[len(z)-1] = carry
	}
	return z
}
