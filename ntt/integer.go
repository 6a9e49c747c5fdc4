package ntt

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/internal/work"
)

// newJob is for a product of integers, which takes all three primes.
func (e engine) newJob(coefficients, width int) *job {
	j := newJob(e.team)
	j.makePlan(standardBasis(e.backend, len(kernel.Primes)), coefficients, width, e.team.Threads())
	return j
}

// productJob is for the whole product of m words by n, at the widest coefficients that are exact.
func (e engine) productJob(m, n int) *job {
	m, n = limbsIn(m), limbsIn(n)
	width := widthFor(min(m, n))
	return e.newJob(productCoefficients(m, n, width), width)
}

// wrapJob is for a product modulo B^n - 1, where n comes from WrapLen or WrapLenBelow. A group of
// coefficients fills as many limbs as one coefficient has bits. So n is the width times the number
// of groups, which is a power of two. No width is twice another, so n determines both.
func (e engine) wrapJob(n int) *job {
	groups := 1 << (bits.Len(uint(limbsIn(n)/kernel.MinWidth)) - 1)
	return e.newJob(groups*kernel.Group, limbsIn(n)/groups)
}

// operandsIn64 returns x and y as 64-bit limbs, which are one slice if x and y are.
func operandsIn64(x, y []big.Word) (a, b []uint64) {
	a = limb.To64(x)
	if limb.Same(x, y) {
		return a, a
	}
	return a, limb.To64(y)
}

// sendToLimbs gives the job a sink that adds the product's coefficients up into z.
func (j *job) sendToLimbs(z []uint64) {
	scratch.Populate(j.team, z)
	j.out = j.recombiner.Limbs(j.team, z, j.width, j.supply())
}

// MulWrap sets z = x*y modulo B^len(z) - 1, where len(z) comes from WrapLen or
// WrapLenBelow and 0 < len(x), len(y) <= len(z). Zero may come out as all ones.
func (e engine) MulWrap(z, x, y []big.Word) {
	j := e.wrapJob(len(z))
	defer j.release()
	j.mulIntegers(z, x, y)
}

// MulInPieces sets z = x*y, taking `step` words of x at a time. It transforms y
// just once, unless even a piece is too long for one transform.
func (e engine) MulInPieces(z, x, y []big.Word, step int) {
	if !e.Fits(step, len(y)) {
		e.mulEachPiece(z, x, y, step)
		return
	}
	byY := e.Prepare(y, step, false)
	defer byY.Release()
	byY.Mul(e.team, z, x)
}

func (e engine) mulEachPiece(z, x, y []big.Word, step int) {
	pieces.Parallel(e.team, z, x, step, func(z, piece []big.Word) { e.mulAny(z, piece, y) })
}

// A preparedInt implements machine.PreparedInt.
type preparedInt struct {
	prepared
	room int // the most words of the other operand in one product
}

// Prepare transforms y for products with n words at a time, where Fits(n, len(y))
// and neither is 0. Unless it is lasting, which puts it on the Go heap, it must be
// released.
func (e engine) Prepare(y []big.Word, n int, lasting bool) machine.PreparedInt {
	return prepareInt(e.productJob(n, len(y)), y, n, lasting)
}

// PrepareWrap transforms y for products as MulWrap makes them, of n words.
func (e engine) PrepareWrap(y []big.Word, n int, lasting bool) machine.PreparedInt {
	return prepareInt(e.wrapJob(n), y, n, lasting)
}

func prepareInt(j *job, y []big.Word, room int, lasting bool) *preparedInt {
	defer j.release()
	return &preparedInt{j.prepare(limb.To64(y), lasting), room}
}

func (y *preparedInt) Mul(team *work.Team, z, x []big.Word) {
	if len(x) > y.room {
		pieces.Parallel(team, z, x, y.room, func(z, piece []big.Word) { y.Mul(team, z, piece) })
		return
	}
	j, result := y.newJob(team), limb.To64(z)
	defer j.release()
	j.sendToLimbs(result)
	j.multiplyByPrepared(limb.To64(x))
	limb.WriteBack(z, result)
}
