package karatsuba

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/scratch"
	"github.com/bigmul/bigmul/schoolbook"
)

// Mul is the function Mul without its checks. It allocates nothing.
func (e engine) Mul(z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if e.tooShort(x, y) {
		schoolbook.On(e.machine).Mul(z, x, y)
	} else if !e.mulInDigits(z, x, y) {
		e.withScratch(z, x, y)
	}
}

func (e engine) tooShort(x, y []big.Word) bool {
	if limb.Same(x, y) {
		return len(x) < e.machine.Tuning.Mul.KaratsubaSqr
	}
	return min(len(x), len(y)) < e.machine.Tuning.Mul.Karatsuba
}

// Up to stackLimbs, zeroing an array on the stack costs less than borrowing scratch
// memory.
const stackLimbs = 48

// withScratch reserves all that the recursion needs. A level whose longer
// operand has n limbs takes at most n+1 and passes on at most (n+1)/2, so d levels
// take at most 2n + 2d. The first has n < 2·short, or else takes `short` limbs
// and passes on as many.
func (e engine) withScratch(z, x, y []big.Word) {
	if len(x) == len(y) && len(x) <= stackLimbs && len(x) < 2*e.machine.Tuning.Mul.Karatsuba-1 && !limb.Same(x, y) {
		var spare [stackLimbs]big.Word // One level is all that these take.
		e.recurse(z, x, y, spare[:])
		return
	}
	n := 4*min(len(x), len(y)) + 2*limb.Bits
	block := scratch.Get(n)
	defer block.Release()
	e.recurse(z, x, y, block.Words(n))
}

// recurse uses x0·y1 + x1·y0 = x0·y0 + x1·y1 - (x0 - x1)(y0 - y1).
func (e engine) recurse(z, x, y, spare []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	h := (len(x) + 1) / 2
	switch {
	case e.tooShort(x, y):
		schoolbook.On(e.machine).Mul(z, x, y)
		return
	case e.mulInDigits(z, x, y):
		return
	case len(y) <= h:
		saved := spare[:len(y)]
		for start := 0; start < len(x); start += len(y) {
			product, piece := pieces.Open(z, x, start, len(y), saved)
			e.recurse(product, piece, y, spare[len(y):])
			pieces.Close(product, start, saved)
		}
		return
	}

	// The differences borrow the space of the low product.
	low, high, middle, spare := z[:2*h], z[2*h:], spare[:2*h], spare[2*h:]
	dx, dy := low[:h], low[:h]
	negative := distance(dx, x[:h], x[h:])
	if limb.Same(x, y) {
		negative = false
	} else {
		dy = low[h:]
		negative = negative != distance(dy, y[:h], y[h:])
	}
	if base := schoolbook.On(e.machine); e.tooShort(dx, dy) {
		// Most calls would be leaves, so it pays to spare them.
		base.Mul(middle, dx, dy)
		base.Mul(low, x[:h], y[:h])
		base.Mul(high, x[h:], y[h:])
	} else {
		e.recurse(middle, dx, dy, spare)
		e.recurse(low, x[:h], y[:h], spare)
		e.recurse(high, x[h:], y[h:], spare)
	}

	top := e.middleTerm(middle, low, high, negative)
	top += limb.Add(z[h:3*h], z[h:3*h], middle)
	limb.AddWord(z[3*h:], z[3*h:], top)
}

// middleTermGo sets middle = low + high - middle, or + middle if that stands for a negative
// product, and returns the top limb. That may pass through -1, but the whole is not negative.
func middleTermGo(middle, low, high []big.Word, negative bool) (top big.Word) {
	if negative {
		top = limb.Add(middle, low, middle)
	} else {
		top = -limb.Sub(middle, low, middle)
	}
	return top + limb.Add(middle, middle, high)
}

// distance sets z = |x - y|, for len(x) >= len(y), and reports whether x < y.
func distance(z, x, y []big.Word) bool {
	// Mostly the top limbs decide, and two calls less are a few percent of a short product.
	if top := len(x) - 1; len(y) == len(x) && len(x) <= limb.ShortLimbs && x[top] != y[top] {
		less := x[top] < y[top]
		if less {
			x, y = y, x
		}
		limb.SubShort(z, x, y)
		return less
	}
	if limb.Cmp(x, y) >= 0 {
		limb.Sub(z, x, y)
		return false
	}
	limb.Sub(z[:len(y)], y, x[:len(y)])
	clear(z[len(y):])
	return true
}
