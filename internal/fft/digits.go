package fft

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
)

// A source is an operand as the kernels read it.
type source struct {
	// padded starts with an extra limb. That limb's top bit is added to the first digit.
	// Above the operand it has zeros, until 32 bytes after the last digit that a kernel cuts.
	padded []big.Word
	width  int
	// The high half of the digits is zero from this column on, in every leg.
	realFrom int
}

// padLimbs are one below an operand, and 32 bytes above it. pack needs four of them too.
const padLimbs = 1 + 256/limb.Bits

// newSource copies x, which has at most p.Limbs(), into spare.
func (p Plan) newSource(x, spare []big.Word) source {
	if len(x) > p.Limbs() {
		panic("fft: an operand is longer than its plan")
	}
	// The top bit of x may count as negative, and then one more digit makes up for it.
	digits := len(x)*limb.Bits/p.width + 1
	s := source{spare[:p.Limbs()+padLimbs], p.width, (max(digits-p.points, 0) + columnUnit - 1) &^ (columnUnit - 1)}
	if s.realFrom == 0 {
		s.padded = spare[:p.Limbs()/2+padLimbs]
	}
	limbs := s.padded[1:]
	s.padded[0] = 0
	clear(limbs[copy(limbs, x):])
	if last := p.Limbs() - 1; len(x) > last && topBit(x[last]) {
		// x fills the transform and its top bit is set, so it would need one more digit, for which
		// there is no place. Without that digit the others are worth x - B^n, which is congruent
		// to x + 1. So 1 is taken off first. If that clears the top bit, no digit is missing after
		// all, and the 1 goes back in by way of the limb below.
		limb.SubWord(limbs, limbs, 1)
		if !topBit(limbs[last]) {
			s.padded[0] = 1 << (limb.Bits - 1)
		}
	}
	return s
}

func topBit(w big.Word) bool { return w>>(limb.Bits-1) == 1 }

// load sets the points to the digits of x, split on the first level. It returns their energy,
// which is the sum of their squares.
func (p Plan) load(points []complex128, x, spare []big.Word) (energy uint64) {
	from, first := p.newSource(x, spare), &p.levels[0]
	for column := 0; column < first.stride; column += stripColumns {
		energy += p.kernels.load(first, points, first.strip(0, 1, column), from)
	}
	return energy
}

// A half is the low or the high half of a product's coefficients.
type half struct {
	high  bool    // it lies in the imaginary parts
	scale float64 // 1 over the number of leaves, and negative where t^points is -i
}

// runPoints is the most that one call packs, so that what it keeps in spare stays in cache.
const runPoints = 2048

// pack rounds the points to coefficients, and adds those up into z, as Mul describes.
//
// A z shorter than p.Limbs() is a whole product. The operands then have at most 2N + 1 digits
// between them, so their product has at most 2N and does not wrap, and the low limbs of the sum
// are the answer.
func (p Plan) pack(z []big.Word, points []complex128, spare []big.Word) (top big.Word) {
	carry, rest := int64(0), z
	for _, h := range p.halves {
		for start := 0; start < p.points && len(rest) > 0; start += runPoints {
			needed := limb.CeilDiv(len(rest)*limb.Bits, packUnit*p.width) * packUnit
			run := points[start:min(start+min(runPoints, needed), p.points)]
			n := min(len(run)/limb.Bits*p.width, len(rest))
			carry, rest = p.kernels.pack(rest[:n], run, h, p.width, carry, spare), rest[n:]
		}
	}
	if len(z) < p.Limbs() {
		return 0
	}
	return limb.ReducePlusOne(z, carry)
}
