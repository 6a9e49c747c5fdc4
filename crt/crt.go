// Package crt is the last step of a three-prime product: from three residues to
// a coefficient, by Garner's method, and from coefficients to carried limbs.
// Package ntt ends each of its products here. For other moduli, see package modular.
package crt

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Primes returns the three moduli. Each is just below 2^50 and has roots of unity
// of order 2^32, so it suits ntt.NewField.
func Primes() [3]uint64 { return kernel.Primes }

func init() { kernel.CRT = engine{} }

// An engine is this package as package ntt uses it. That package reaches it through kernel.CRT,
// which is internal, so that its unchecked methods are no part of the public API.
type engine struct{}

// plain recombines residues that have been through no transform. It runs on the
// portable kernels, whose lanes are ordinary integers and need not be reduced.
var plain = sync.OnceValue(func() *recombiner {
	var fields []kernel.Field
	for _, p := range kernel.Primes {
		fields = append(fields, kernel.NewField(cpu.Portable, p))
	}
	return newRecombiner(cpu.Portable, fields, kernel.Primes[:], func(kernel.Field) uint64 { return 1 })
})

// coefficientBits hold a coefficient, which is below 2^150, in whole limbs.
const coefficientBits = 192

// Coefficient returns the least non-negative integer with the given residues
// modulo the Primes. They need not be reduced.
func Coefficient(residues [3]uint64) *big.Int {
	// The kernels' arguments escape to the heap, so they share the result's allocation.
	result := &struct {
		big.Int
		c [3]uint64
	}{c: residues}
	r, c := plain(), result.c[:]
	r.Garner(kernel.PerPrime{c[:1], c[1:2], c[2:]}, &r.mixers[0])
	c[0], c[1], c[2] = kernel.Compose(c[0], c[1], c[2])
	return result.SetBits(limb.From64(c))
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
	case n > limb.MaxCount/width:
		return nil, fmt.Errorf("crt: %d coefficients of %d bits are too large to index", n, width)
	case width > coefficientBits:
		return limb.Trim(spread(sum(residues, coefficientBits), n, width)), nil
	}
	return limb.Trim(sum(residues, width)), nil
}

// sum is Limbs for a width of up to coefficientBits. It uses the same sink as a product does, and
// hands that a copy of the residues as a single segment. The copy is padded with enough zeros that
// the last true coefficient ends inside the segment, so nothing spills.
func sum(residues [3][]uint64, width int) []big.Word {
	groups := limb.CeilDiv(len(residues[0])+limb.CeilDiv(coefficientBits, width), kernel.Group)
	n, z := groups*kernel.Group, make([]uint64, groups*width)
	block := scratch.Get64(len(residues) * n)
	defer block.Release()
	var lanes kernel.PerPrime
	for i, r := range residues {
		lanes[i] = block.Uint64s(n)
		clear(lanes[i][copy(lanes[i], r):])
	}
	sink := plain().Limbs(nil, z, width, kernel.Supply{Coefficients: n, Segment: n})
	defer sink.Release()
	sink.Put(lanes, 0)
	sink.Finish()
	return limb.From64(z)
}

// spread moves n coefficients that lie coefficientBits apart to a greater width.
// They do not overlap, so there is nothing to carry.
func spread(packed []big.Word, n, width int) []big.Word {
	const words = coefficientBits / limb.Bits
	z := make([]big.Word, max(n-1, 0)*width/limb.Bits+words+1)
	for i := range n {
		var c [words + 1]big.Word
		c[words] = limb.ShiftLeft(c[:words], packed[i*words:][:words], uint(i*width%limb.Bits))
		for k, w := range c {
			z[i*width/limb.Bits+k] |= w
		}
	}
	return z
}
