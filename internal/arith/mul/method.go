package mul

// A method is a way to make one product.
type method int

const (
	byMathBig     method = iota // math/big's assembly, where the back end has none for short products
	bySchoolbook                // package schoolbook
	byKaratsuba                 // package karatsuba
	inShortPieces               // one of those three on each piece of the longer operand
	byTransform                 // one transform
	byWrapping                  // a shorter, cyclic transform, and a product of the low limbs
	inLongPieces                // a transform of each piece, and one of the shorter operand
)

// PiecewiseLimbs is the length from which an operand is cut into pieces even below
// the transform, so that the product can be shared out, preempted and cancelled.
// Whole, it could take a millisecond.
const PiecewiseLimbs = 1 << 14

// shortPieceLimbs make a piece long enough to hide the cost of joining the
// pieces, and cut an operand of PiecewiseLimbs into a few.
const shortPieceLimbs = PiecewiseLimbs / 4

// choose returns the method for operands of m >= n limbs. It also returns the
// length of a piece, or of the wrapped product, for the methods that have one.
func (e *Engine) choose(m, n int, square bool) (_ method, length int) {
	short := !e.reachesTransform(m, n)
	if square {
		short = n < e.Tuning.Mul.NTTSqr
	}
	switch {
	case short && (m < PiecewiseLimbs || m <= 2*n):
		return e.chooseShort(m + n), 0
	case short:
		// Karatsuba cuts a piece into lengths of n, so none is left over.
		return inShortPieces, max(shortPieceLimbs-shortPieceLimbs%max(n, 1), n)
	}
	switch wrap, piece := e.shortWrap(m, n, e.wrapExcess()), e.Machine().NTT().PieceLen(m, n); {
	case wrap > 0:
		return byWrapping, wrap
	case piece < m:
		return inLongPieces, piece
	default:
		return byTransform, 0
	}
}

// reachesTransform reports whether the transform pays for operands of m >= n limbs.
// The short methods cost about m·n, which must outweigh the transform's fixed costs.
// But for each limb of a long operand they cost about n, and the transform about the
// same whatever n is, so n must reach a threshold of its own.
func (e *Engine) reachesTransform(m, n int) bool {
	t := &e.Tuning.Mul
	return n >= t.NTT || n >= t.NTTThin && uint64(m)*uint64(n) >= uint64(t.NTT)*uint64(t.NTT)
}

// chooseShort picks among the methods below the transform, for a product of the given
// limbs in all.
func (e *Engine) chooseShort(limbs int) method {
	switch {
	case !e.Backend.HasSchoolbookKernels():
		return byMathBig
	case limbs < 2*e.Tuning.Mul.Karatsuba:
		return bySchoolbook
	}
	return byKaratsuba
}

// wrapExcess says when to make a product byWrapping: if it exceeds a transform of a
// power of two by at most one part in so many. The low product is twice as long as the
// excess, and beyond that was measured to cost more than the rows that it spares a
// truncated transform.
func (e *Engine) wrapExcess() int {
	if e.Machine().NTT().TruncatesInRegisters() {
		return 7
	}
	return 5
}

// shortWrap returns a length at which to wrap a product of m >= n limbs, and which
// that exceeds by at most one part in `excess`, or 0 if there is none. Both operands
// are shorter than that length, and longer than the excess.
func (e *Engine) shortWrap(m, n, excess int) int {
	if wrap := e.Machine().NTT().WrapLenBelow(m, n); m < 2*n && m+n > wrap && m+n-wrap <= wrap/excess {
		return wrap
	}
	return 0
}

// IsShort reports whether operands of m and n limbs need neither the transform
// nor threads. It is a quick test that errs towards false: it holds only where
// choose would come to chooseShort, for a square or not.
func (e *Engine) IsShort(m, n int) bool {
	t := &e.Tuning.Mul
	return m+n < 2*min(t.NTT, t.NTTSqr, PiecewiseLimbs/2) || m+n < PiecewiseLimbs && min(m, n) < min(t.NTTThin, t.NTT)
}
