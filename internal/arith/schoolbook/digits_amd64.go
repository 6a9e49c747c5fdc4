//go:build !purego

package schoolbook

import "math/big"

// These functions let Karatsuba's method stay in the digits of the IFMA kernels, which have 52
// bits and come in groups of eight. They need a back end that uses cpu.Digits52.

// ToDigits writes x to the fewest groups that hold it, and zeroes the rest of z.
func ToDigits(z []uint64, x []big.Word) {
	clear(z[DigitsIn(len(x)):])
	ifmaToDigits(&z[0], &x[0], len(x))
}

// MulDigits sets z = x*y, for operands of equally many groups and no more than vectorLimbs.
func MulDigits(z, x, y []uint64) {
	_, _ = z[2*len(x)-1], y[len(x)-1]
	if &x[0] == &y[0] {
		ifmaSquareDigits(&z[0], &x[0], len(x))
	} else {
		ifmaMulDigits(&z[0], &x[0], &y[0], len(x))
	}
}

// FromColumns sets z to as many low limbs as it has of the sum of columns[i]·2^(52i). A column is
// a digit that has not passed on its carry. It has a sign, and is at most 2^61 in size.
func FromColumns(z []big.Word, columns []uint64) {
	_ = columns[DigitsIn(len(z))-1]
	ifmaFromColumns(&z[0], len(z), &columns[0])
}

// DigitsIn returns the digits of the fewest groups that hold the given limbs.
// Two groups are 13 limbs.
func DigitsIn(limbs int) int { return (2*limbs + 12) / 13 * 8 }
