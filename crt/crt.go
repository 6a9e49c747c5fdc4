// Package crt is the last step of a three-prime product: from three residues to
// a coefficient, and from coefficients to carried limbs. For other moduli, see
// package modular.
package crt

import (
	"fmt"
	"math"
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/field"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
)

// Primes returns the three moduli. Each is just below 2^50 and has roots of unity
// of order 2^32, so it suits ntt.NewField.
func Primes() [3]uint64 { return kernel.Primes }

// A step of Garner's method finds one mixed-radix digit.
type step struct {
	prime field.Modulus
	row   []uint64
}

var steps = sync.OnceValue(func() *[3]step {
	var all [3]step
	for i, p := range kernel.Primes {
		all[i] = step{field.NewModulus(p), field.GarnerRow(kernel.Primes[:i+1])}
	}
	return &all
})

// coefficientWords hold a coefficient, which is below 2^150.
const coefficientWords = 192 / limb.Bits

// combine leaves a spare word at the top, for shifting.
func combine(residues [3]uint64) (c [coefficientWords + 1]big.Word) {
	digits := residues
	for i, s := range steps() {
		var digit uint64
		for k, w := range s.row {
			digit = s.prime.Add(digit, s.prime.Mul(w, digits[k]))
		}
		digits[i] = digit
	}
	digits[0], digits[1], digits[2] = kernel.Compose(digits[0], digits[1], digits[2])
	for i := range coefficientWords {
		c[i] = big.Word(digits[i*limb.Bits/64] >> (i * limb.Bits % 64))
	}
	return c
}

// Coefficient returns the least non-negative integer with the given residues
// modulo the Primes. They need not be reduced.
func Coefficient(residues [3]uint64) *big.Int {
	c := combine(residues)
	return new(big.Int).SetBits(c[:])
}

// Limbs returns the sum of c[i]·2^(width·i), where c[i] is the Coefficient of
// residues[0][i], residues[1][i] and residues[2][i]. The limbs are little-endian
// with no leading zeros, as [big.Int.Bits] returns them.
func Limbs(residues [3][]uint64, width int) ([]big.Word, error) {
	n := len(residues[0])
	switch {
	case len(residues[1]) != n || len(residues[2]) != n:
		return nil, fmt.Errorf("crt: the three primes have %d, %d and %d residues", n, len(residues[1]), len(residues[2]))
	case width < 1:
		return nil, fmt.Errorf("crt: a width of %d bits is not positive", width)
	case n > min(math.MaxInt, 1<<48)/width:
		return nil, fmt.Errorf("crt: %d coefficients of %d bits are too large to index", n, width)
	}
	// The sum is below 2^151 times the place of the last coefficient.
	z := make([]big.Word, max(n-1, 0)*width/limb.Bits+coefficientWords+1)
	for i := range n {
		c := combine([3]uint64{residues[0][i], residues[1][i], residues[2][i]})
		limb.ShiftLeft(c[:], c[:], uint(i*width%limb.Bits))
		rest := z[i*width/limb.Bits:]
		limb.Add(rest, rest, c[:])
	}
	return limb.Trim(z), nil
}
