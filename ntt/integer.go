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

func (e engine) plan(coefficients, width int) plan {
	return newPlan(standardBasis(e.backend, len(kernel.Primes)), coefficients, width, e.team.Threads())
}

func (e engine) planProduct(m, n int) plan {
	m, n = limbsIn(m), limbsIn(n)
	width := widthFor(min(m, n))
	return e.plan(productCoefficients(m, n, width), width)
}

// planWrap needs n from WrapLen or WrapLenBelow, which is a power of two of groups
// times a width. Widths span less than a factor of two, so n tells both.
func (e engine) planWrap(n int) plan {
	groups := 1 << (bits.Len(uint(limbsIn(n)/kernel.MinWidth)) - 1)
	return e.plan(groups*kernel.Group, limbsIn(n)/groups)
}

// evaluate has produce send a product's coefficients to a sink, and sets z to their
// value. If that is longer than z, the plan must be cyclic, and the result is
// modulo B^len(z) - 1.
func (p *plan) evaluate(team *work.Team, z []big.Word, produce func(kernel.Sink)) {
	wide := limb.To64(z)
	scratch.Populate(team, wide)
	out := p.recombiner.Limbs(team, wide, p.width, p.supply())
	defer out.Release()
	produce(out)
	limb.WriteBack(z, wide)
}

func (e engine) mulBy(p plan, z, x, y []big.Word) {
	a := limb.To64(x)
	b := a
	if !limb.Same(x, y) {
		b = limb.To64(y)
	}
	p.evaluate(e.team, z, func(out kernel.Sink) { p.product(e.team, out, a, b) })
}

// Mul sets z = x*y in one transform. The operands must fit one, and not be empty.
func (e engine) Mul(z, x, y []big.Word) { e.mulBy(e.planProduct(len(x), len(y)), z, x, y) }

// MulWrap sets z = x*y modulo B^len(z) - 1, where len(z) comes from WrapLen or
// WrapLenBelow and 0 < len(x), len(y) <= len(z). Zero may come out as all ones.
func (e engine) MulWrap(z, x, y []big.Word) { e.mulBy(e.planWrap(len(z)), z, x, y) }

// MulInPieces sets z = x*y, taking `step` words of x at a time. It transforms y
// just once, unless even a piece is past the reach of one transform.
func (e engine) MulInPieces(z, x, y []big.Word, step int) {
	if !e.Fits(step, len(y)) {
		e.mulEachPiece(z, x, y, step)
		return
	}
	f := e.Prepare(y, step, false)
	defer f.Release()
	f.Mul(e.team, z, x)
}

func (e engine) mulEachPiece(z, x, y []big.Word, step int) {
	pieces.Parallel(e.team, z, x, step, func(z, piece []big.Word) { e.mulAny(z, piece, y) })
}

// A preparedInt implements machine.PreparedInt.
type preparedInt struct {
	spectrum
	room int // the most words of the other operand in one product
}

// Prepare transforms y for products with n words at a time, where Fits(n, len(y))
// and neither is 0. Unless it is lasting, which puts it on the Go heap, it must be
// released.
func (e engine) Prepare(y []big.Word, n int, lasting bool) machine.PreparedInt {
	return e.newPreparedInt(e.planProduct(n, len(y)), y, n, lasting)
}

// PrepareWrap transforms y for products as MulWrap makes them, of n words.
func (e engine) PrepareWrap(y []big.Word, n int, lasting bool) machine.PreparedInt {
	return e.newPreparedInt(e.planWrap(n), y, n, lasting)
}

func (e engine) newPreparedInt(p plan, y []big.Word, room int, lasting bool) *preparedInt {
	return &preparedInt{p.prepare(e.team, limb.To64(y), lasting), room}
}

func (f *preparedInt) Release() { f.release() }

func (f *preparedInt) Mul(team *work.Team, z, x []big.Word) {
	if len(x) > f.room {
		pieces.Parallel(team, z, x, f.room, func(z, piece []big.Word) { f.Mul(team, z, piece) })
		return
	}
	f.evaluate(team, z, func(out kernel.Sink) { f.times(team, out, limb.To64(x)) })
}
