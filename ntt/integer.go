package ntt

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/cpu"
	"github.com/bigmul/bigmul/internal/kernel"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/work"
)

// Integers multiplies integers on one back end. Destinations must lie apart from
// operands, and operands that are the same slice are squared.
type Integers struct {
	Backend cpu.Backend
	Team    *work.Team
}

func (t Integers) plan(coefficients, width int) plan {
	return plan{standardBasis(t.Backend, len(kernel.Primes)), newShape(coefficients, t.Team.Threads()), width}
}

// Fits reports whether one transform can multiply operands of m and n words.
func Fits(m, n int) bool {
	width := widthFor(limbsIn(min(m, n)))
	return width != 0 && productCoefficients(limbsIn(m), limbsIn(n), width) <= maxCoefficients
}

func (t Integers) planProduct(m, n int) plan {
	m, n = limbsIn(m), limbsIn(n)
	width := widthFor(min(m, n))
	return t.plan(productCoefficients(m, n, width), width)
}

// Mul sets z = x*y, for any lengths with len(z) == len(x)+len(y).
func (t Integers) Mul(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if len(y) == 0 {
		limb.Set(z, nil)
		return
	}
	switch step := pieceLen(len(x), len(y)); {
	case !Fits(step, len(y)):
		t.mulHalves(z, x, y)
	case step < len(x):
		f := t.NewFactor(y, step, false)
		defer f.Release()
		t.MulFactor(z, x, f)
	default:
		p := t.planProduct(len(x), len(y))
		a, b := toLimbPair(x, y)
		p.evaluate(t.Team, z, func(out sink) { p.product(t.Team, out, a, b) })
	}
}

// mulHalves is for operands of gigabytes, past the reach of one transform.
func (t Integers) mulHalves(z, x, y []big.Word) {
	pieces.Parallel(t.Team, z, x, limb.CeilDiv(len(x), 2), func(z, piece []big.Word) { t.Mul(z, piece, y) })
}

// pieceLen returns the length of the pieces in which a long operand is cheapest
// to multiply by a short one that is transformed once, or `long` if it is
// cheapest whole.
func pieceLen(long, short int) int {
	m, n := limbsIn(long), limbsIn(short)
	width := widthFor(n)
	if m < 2*n || width == 0 {
		return long
	}
	best, bestCost := long, cost(productCoefficients(m, n, width), 1)
	terms := coefficientsIn(n, width)
	for lanes := max(1<<bits.Len(uint(terms+terms/2)), minLanes); lanes < min(m, maxCoefficients); lanes *= 2 {
		count := limb.CeilDiv(m, int(uint64(lanes-terms+1)*uint64(width)/64))
		piece := limb.CeilDiv(m, count)
		if c := cost(productCoefficients(piece, n, width), count); c < bestCost {
			best, bestCost = min(piece*wordsPerLimb, long), c
		}
	}
	return best
}

// cost estimates the time of some products that share an operand, in units of
// one level of butterflies on one coefficient.
func cost(coefficients, products int) uint64 {
	const (
		leavesAndCRT = 20   // levels' worth, measured on IFMA
		outOfCache   = 4    // for each transform
		setUp        = 6000 // for each product
	)
	transform := levelsOf(lanesFor(coefficients))
	if coefficients > flatLanes {
		transform += outOfCache
	}
	n := uint64(coefficients)
	return n*uint64(transform) + uint64(products)*(n*uint64(2*transform+leavesAndCRT)+setUp)
}

// WrapLen returns the least length of at least n words for which MulWrap works,
// or 0 if there is none. A cyclic transform of N coefficients of b bits computes
// modulo 2^(N·b) - 1.
func WrapLen(n int) int {
	limbs := limbsIn(n)
	for lanes := max(1<<bits.Len(uint(limbs))/2, minLanes); lanes <= maxCoefficients; lanes *= 2 {
		groups := lanes / kernel.Group
		width := max(limb.CeilDiv(limbs, groups), kernel.MinWidth)
		if width <= widthFor(groups*width) {
			return groups * width * wordsPerLimb
		}
	}
	return 0
}

// ShortWrap returns a length a little below m+n at which MulWrap works for
// operands of m >= n words, or 0 if there is none. Just past a power of two, that
// and a short product for the rest cost less than a truncated transform.
func ShortWrap(m, n int) int {
	if m >= 2*n || !Fits(m, n) {
		return 0
	}
	width := widthFor(limbsIn(n))
	lanes := 1 << bits.Len(uint(productCoefficients(limbsIn(m), limbsIn(n), width)-1)) / 2
	length := lanes / kernel.Group * width * wordsPerLimb
	if lanes < minLanes || m+n-length > length/5 {
		return 0
	}
	return length
}

// planWrap needs n from WrapLen or ShortWrap. Widths span less than a factor of two, so n has
// one reading as groups·width.
func (t Integers) planWrap(n int) plan {
	groups := 1 << (bits.Len(uint(limbsIn(n)/kernel.MinWidth)) - 1)
	return t.plan(groups*kernel.Group, limbsIn(n)/groups)
}

// MulWrap sets z = x*y modulo B^len(z) - 1, where len(z) comes from WrapLen or
// ShortWrap and 0 < len(x), len(y) <= len(z). Zero may come out as all ones.
func (t Integers) MulWrap(z, x, y []big.Word) {
	p := t.planWrap(len(z))
	a, b := toLimbPair(x, y)
	p.evaluate(t.Team, z, func(out sink) { p.product(t.Team, out, a, b) })
}

// A Factor is a transformed operand. It is safe for concurrent use.
type Factor struct {
	*spectrum
	room int // the most words of the other operand in one product
}

// NewFactor transforms y for products with n words at a time, where Fits(n, len(y))
// and neither is 0. Unless it is lasting, it must be released.
func (t Integers) NewFactor(y []big.Word, n int, lasting bool) Factor {
	p := t.planProduct(n, len(y))
	return Factor{p.prepare(t.Team, toLimbs(y), lasting), n}
}

// NewWrapFactor transforms y for products as MulWrap makes them, of n words.
func (t Integers) NewWrapFactor(y []big.Word, n int) Factor {
	p := t.planWrap(n)
	return Factor{p.prepare(t.Team, toLimbs(y), false), n}
}

// Release gives back the memory of f.
func (f Factor) Release() { f.release() }

// MulFactor is Mul or MulWrap, whichever f was made for. x must not be empty.
func (t Integers) MulFactor(z, x []big.Word, f Factor) {
	if len(x) > f.room {
		pieces.Parallel(t.Team, z, x, f.room, func(z, piece []big.Word) { t.MulFactor(z, piece, f) })
		return
	}
	f.evaluate(t.Team, z, func(out sink) { f.times(t.Team, out, toLimbs(x)) })
}
