// Package karatsuba is Karatsuba's method, for the dispatcher and for the public package of the
// same name, whose comment derives it. The method is in recursion.go. With IFMA, digits_amd64.go
// does the same steps on 52-bit digits.
package karatsuba

import (
	"math/big"

	"github.com/bigmul/bigmul/internal/arith/schoolbook"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/limb/pieces"
	"github.com/bigmul/bigmul/internal/machine"
	"github.com/bigmul/bigmul/internal/scratch"
)

// Mul sets z = x*y, and squares if x and y are the same slice. It needs len(z) == len(x)+len(y)
// and z apart from x and y, and checks neither. It allocates nothing.
func Mul(on *machine.Machine, z, x, y []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	if tooShort(on, x, y) {
		schoolbook.Mul(on, z, x, y)
	} else if !mulInDigits(on, z, x, y) {
		withScratch(on, z, x, y)
	}
}

// tooShort reports whether the schoolbook method is the faster one.
func tooShort(on *machine.Machine, x, y []big.Word) bool {
	if limb.Same(x, y) {
		return len(x) < on.Tuning.Mul.KaratsubaSqr
	}
	return min(len(x), len(y)) < on.Tuning.Mul.Karatsuba
}

// Up to stackLimbs, zeroing an array on the stack costs less than borrowing scratch
// memory.
const stackLimbs = 48

// withScratch reserves all the memory that the recursion needs, and starts it.
//
// A level whose longer operand has n limbs uses at most n+1 limbs of that memory, and hands
// operands of at most (n+1)/2 limbs to the next. So d levels use at most 2n + 2d. Let s be the
// length of the shorter operand. Either n < 2s, or the first level cuts x into pieces of s limbs,
// and uses s limbs itself. In both cases 4s + 2d is enough, and d is less than the bits in a limb.
func withScratch(on *machine.Machine, z, x, y []big.Word) {
	if len(x) == len(y) && len(x) <= stackLimbs && len(x) < 2*on.Tuning.Mul.Karatsuba-1 && !limb.Same(x, y) {
		var spare [stackLimbs]big.Word // One level is all that these take.
		recurse(on, z, x, y, spare[:])
		return
	}
	n := 4*min(len(x), len(y)) + 2*limb.Bits
	block := scratch.Get(n)
	defer block.Release()
	recurse(on, z, x, y, block.Words(n))
}

// recurse cuts x into a low half x0 and a high half x1, and y at the same limb. It makes the
// products low = x0·y0 and high = x1·y1, and needs only one more for the middle term, because
//
//	x0·y1 + x1·y0 = low + high - (x0 - x1)·(y0 - y1).
func recurse(on *machine.Machine, z, x, y, spare []big.Word) {
	if len(x) < len(y) {
		x, y = y, x
	}
	h := (len(x) + 1) / 2
	switch {
	case tooShort(on, x, y):
		schoolbook.Mul(on, z, x, y)
		return
	case mulInDigits(on, z, x, y):
		return
	case len(y) <= h:
		// y has no high half, so x is cut into pieces as long as y instead.
		saved := spare[:len(y)]
		for start := 0; start < len(x); start += len(y) {
			product, piece := pieces.Open(z, x, start, len(y), saved)
			recurse(on, product, piece, y, spare[len(y):])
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
	if tooShort(on, dx, dy) {
		// Most calls of recurse would do nothing but this, so it pays to skip them.
		schoolbook.Mul(on, middle, dx, dy)
		schoolbook.Mul(on, low, x[:h], y[:h])
		schoolbook.Mul(on, high, x[h:], y[h:])
	} else {
		recurse(on, middle, dx, dy, spare)
		recurse(on, low, x[:h], y[:h], spare)
		recurse(on, high, x[h:], y[h:], spare)
	}

	top := middleTerm(on, middle, low, high, negative)
	top += limb.Add(z[h:3*h], z[h:3*h], middle)
	limb.AddWord(z[3*h:], z[3*h:], top)
}

// middleTermGo sets middle = low + high - middle, or + middle if that stands for a negative
// product, and returns the limb that is carried out. That limb may be -1 after the subtraction,
// but not at the end, since the middle term is never negative.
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
	// The top limbs nearly always tell which is less. Asking them saves two calls, which take a
	// few percent of a short product's time.
	if top := len(x) - 1; len(y) == len(x) && len(x) <= limb.OneCallLimbs && x[top] != y[top] {
		less := x[top] < y[top]
		if less {
			x, y = y, x
		}
		limb.SubInOneCall(z, x, y)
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
