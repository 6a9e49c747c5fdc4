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
