package sample

import "math/big"

// Coprimes returns n pairwise coprime numbers that each fill one limb.
//
// They are the largest limbs with no factor below the width of their range, which
// any common factor would be. About one in 1.8·ln(width) is.
func Coprimes(n int) []*big.Int {
	const top = ^uint(0)
	width := uint(48*n + 64)
	struck := make([]bool, width) // by distance from top
	for d := uint(2); d < width; d++ {
		for k := top % d; k < width; k += d {
			struck[k] = true
		}
	}
	var numbers []*big.Int
	for k := uint(0); len(numbers) < n; k++ {
		if !struck[k] {
			numbers = append(numbers, Int([]big.Word{big.Word(top - k)}))
		}
	}
	return numbers
}
