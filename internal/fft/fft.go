// Package fft multiplies integers of middle size by a complex fast Fourier transform in
// float64. Every product is exact, by the proof in bound.go.
//
// An integer's digits, of 14 to 20 bits, are the 2N coefficients of a real polynomial. Modulo
// t^N - i, coefficient N + j is the imaginary part of coefficient j, so N complex points hold
// it all, and products are those of real polynomials modulo t^2N + 1. For the integers, that is
// modulo B^n + 1, where B is the limb base and n limbs hold 2N digits.
//
// t^N - i falls into factors, and those into smaller ones, down to leaves a few points long.
// A product takes each operand's residues down that tree, multiplies the leaves, joins the
// results on the way back up, and rounds:
//
//	fft.go       the product
//	digits.go    from limbs to points, and back
//	tree.go      the walk down the tree and up again
//	kernels.go   the loops that a back end supplies: portable*.go in plain Go, vector*.go in assembly
//	bound.go     the proof, and the check that it ends in
//	length.go    the lengths, and the levels of each
//	plan.go      the choice of a length and a width
//	twiddles.go  the roots of unity, worked out in the integers of fixed.go
package fft

import (
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Mul sets z + top·B^len(z) to x*y modulo B^p.Limbs() + 1. z has that many limbs, or those of
// the whole product if they are fewer, and neither operand has more. It squares when they are
// the same slice. If the bound does not prove the result exact, Mul says so and leaves z alone.
func (p Plan) Mul(z, x, y []big.Word) (top big.Word, exact bool) {
	if limb.Same(x, y) {
		return p.product(z, x, nil)
	}
	transformed := p.Prepare(y, false)
	defer transformed.Release()
	return p.product(z, x, &transformed)
}

// product multiplies x by y, or by itself if y is nil.
func (p Plan) product(z, x []big.Word, y *Spectrum) (top big.Word, exact bool) {
	whole := 2 * len(x)
	if y != nil {
		whole = len(x) + y.limbs
	}
	if len(z) != p.Limbs() && len(z) != min(whole, p.Limbs()) {
		panic("fft: a destination holds neither a residue nor the whole product")
	}
	block, points, spare := p.borrow()
	defer block.Release()
	energy := p.load(points, x, spare)
	if y == nil {
		y = &Spectrum{points: points, energy: energy}
	}
	if !p.provesExact(energy, y.energy) {
		return 0, false
	}
	p.convolve(points, y.points)
	return p.pack(z, points, spare), true
}

// A Spectrum is an operand that has been split down to its leaves, for any number of products.
// It is safe for concurrent use.
type Spectrum struct {
	plan   Plan
	points []complex128
	limbs  int
	energy uint64
	block  *scratch.Block // nil if the points lie on the Go heap
}

// Prepare returns the Spectrum of y. A lasting one lies on the Go heap, and any other must be released.
func (p Plan) Prepare(y []big.Word, lasting bool) Spectrum {
	block, points, spare := p.borrow()
	s := Spectrum{p, points, len(y), p.load(points, y, spare), block}
	p.splitBelow(points)
	if lasting {
		s.points, s.block = slices.Clone(points), nil
		block.Release()
	}
	return s
}

// Mul is Plan.Mul with the Spectrum's operand for y.
func (s *Spectrum) Mul(z, x []big.Word) (top big.Word, exact bool) { return s.plan.product(z, x, s) }

// Release gives back the Spectrum's memory.
func (s *Spectrum) Release() {
	if s.block != nil {
		s.block.Release()
	}
}

// borrow returns room for the points, and the spare limbs that load and pack work in.
func (p Plan) borrow() (block *scratch.Block, points []complex128, spare []big.Word) {
	const pointLimbs = 128 / limb.Bits
	p.ready.Do(p.makeTables)
	block = scratch.Get(p.points*pointLimbs + p.Limbs() + padLimbs)
	return block, block.Complexes(p.points), block.Words(p.Limbs() + padLimbs)
}
