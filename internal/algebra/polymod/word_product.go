package polymod

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

func (w *word) window(e *mul.Engine, z, a, b []uint64, from int) {
	if w.suitsColumns(e, len(z), len(a), len(b)) {
		w.inColumns(e, z, a, b, from)
		return
	}
	// Costs are counted in the schoolbook's products of two coefficients. Both thresholds are for
	// a transform modulo three primes, and fewer primes cost less in proportion. So the
	// schoolbook's side of each comparison is multiplied by 3. The first test assumes a single
	// prime, and lets the shortest products skip the rest.
	limits := &e.Tuning.Poly
	fixedCost := uint64(limits.NTT) * uint64(limits.NTT)
	if 3*uint64(len(z))*uint64(min(len(a), len(b))) < min(fixedCost, taskTerms) {
		w.schoolbook(z, a, b, from)
		return
	}
	if z, a, b, from = w.crop(z, a, b, from); len(z) == 0 {
		return
	}
	// A cyclic product will do if what wraps around lands below the window.
	whole, to := len(a)+len(b)-1, from+len(z)
	length := min(whole, w.transform.CycleFrom(max(to, whole-from)))
	terms := uint64(len(a))*uint64(len(b)) - triangle(from) - triangle(whole-to)
	primes := w.transform.Primes(length, len(b))
	// A cyclic product for inPieces wastes len(b) of its coefficients, so it is made six times
	// that long, or as long as z if that is less. Pieces are used only if z fills three of them,
	// to share the transform of b.
	piece := powerOfTwoFrom(max(min(len(b), len(z)/6)*6, shortestPiece))
	switch {
	case 3*terms < uint64(primes)*max(fixedCost, uint64(limits.NTTThin)*uint64(length-len(b))):
		w.inTasks(e, len(z), len(b), func(start, end int) { w.schoolbook(z[start:end], a, b, from+start) })
	case len(z)/3 >= piece:
		w.inPieces(e, z, a, b, from, piece)
	default:
		w.transform.Mul(e.Team, z, a, b, length, from)
	}
}

func (w *word) windowOfSum(e *mul.Engine, z []uint64, a, b pair, from int) {
	block := w.borrow(len(z))
	defer block.Release()
	second := w.cut(block, len(z))
	w.window(e, z, a[0], b[0], from)
	w.window(e, second, a[1], b[1], from)
	w.add(z, z, second)
}

func triangle(n int) uint64 { return uint64(n) * uint64(n+1) / 2 }

func (w *word) schoolbook(z, a, b []uint64, from int) {
	for i := range z {
		k := from + i
		if first, end := max(k-len(b)+1, 0), min(k+1, len(a)); first < end {
			z[i] = w.dot(a[first:end], b[k+1-end:])
		} else {
			z[i] = 0
		}
	}
}

// dot returns Σ a[i]·b[len(a)-1-i], one coefficient of a product. Only b must be
// reduced: the sum is then below len(a)·2^64·m < 2^128·m, so its top limb is
// below m, as Reduce needs.
func (w *word) dot(a, b []uint64) uint64 {
	var low, middle, top uint64
	n := len(a)
	b = b[:n]
	if n%2 == 1 {
		middle, low = bits.Mul64(a[0], b[n-1])
	}
	for i := n%2 + 1; i < n; i += 2 { // Two terms at a time halve the cost of the loop itself.
		low, middle, top = addProduct(low, middle, top, a[i-1], b[n-i])
		low, middle, top = addProduct(low, middle, top, a[i], b[n-i-1])
	}
	if n < w.fitting && middle == 0 { // So few terms below 2^96 cannot reach the top limb.
		return w.reduce(low)
	}
	if top != 0 || middle >= w.m.M {
		middle = w.m.Reduce(top, middle)
	}
	return w.m.Reduce(middle, low)
}

// addProduct adds x·y to a sum of three words.
func addProduct(low, middle, top, x, y uint64) (_, _, _ uint64) {
	hi, lo := bits.Mul64(x, y)
	low, carry := bits.Add64(low, lo, 0)
	middle, carry = bits.Add64(middle, hi, carry)
	top, _ = bits.Add64(top, 0, carry)
	return low, middle, top
}

// shortestPiece is the least length of transform for inPieces. It is long enough that a
// transform's fixed cost matters little, and still fits the cache.
const shortestPiece = 2048

// inPieces is window for a b that is much shorter than z. It transforms b once, and takes each
// piece of z from a cyclic product of the given length, in the part that nothing wraps onto. Those
// coefficients are complete, so the pieces need not be added together.
func (w *word) inPieces(e *mul.Engine, z, a, b []uint64, from, length int) {
	prepared := w.transform.Prepare(e.Team, b, length, false)
	defer prepared.Release()
	step := length - len(b) + 1
	e.Team.Each(limb.CeilDiv(len(z), step), func(i int) {
		piece, at := w.lowest(z[i*step:], step), from+i*step
		skip := max(at-len(b)+1, 0)
		prepared.Mul(e.Team, piece, w.lowest(a, at+len(piece))[skip:], at-skip)
	})
}
