package limb

import "math/big"

// Ints returns n distinct integers that are zero, for two allocations.
func Ints(n int) []*big.Int {
	values, pointers := make([]big.Int, n), make([]*big.Int, n)
	for i := range values {
		pointers[i] = &values[i]
	}
	return pointers
}

// SetInt gives z the limbs, without a copy, and the sign, and returns z.
func SetInt(z *big.Int, limbs []big.Word, negative bool) *big.Int {
	if z.SetBits(limbs); negative {
		z.Neg(z)
	}
	return z
}
