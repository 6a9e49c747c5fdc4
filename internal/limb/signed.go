package limb

import (
	"math/big"
	"math/bits"
)

// AddSigned adds c to z, and returns what is carried out of the top, or minus what is borrowed.
func AddSigned(z []big.Word, c int64) int64 {
	for i := 0; i < len(z) && c != 0; i++ {
		sum, carry := bits.Add(uint(z[i]), uint(c), 0)
		z[i], c = big.Word(sum), c>>(Bits-1)>>1+int64(carry)
	}
	return c
}

// ReducePlusOne sets z + top·B^n to the least residue of z + over·B^n modulo B^n + 1, where B is
// the limb base and n is len(z). over must be less than B^n in size.
func ReducePlusOne(z []big.Word, over int64) (top big.Word) {
	// B^n is congruent to -1, so whatever is carried out of the top is subtracted at the bottom.
	// That may carry again, and is then done once more. It carries a third time only if the
	// residue is -1, which is B^n and does not fit z.
	if AddSigned(z, -AddSigned(z, -over)) == 0 {
		return 0
	}
	clear(z)
	return 1
}
