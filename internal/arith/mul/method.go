package mul

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/cpu"
)

// A method is a way to make one product.
type method int

const (
	byMathBig    method = iota // math/big's assembly, where the back end has no kernels that beat it
	bySchoolbook               // package schoolbook
	byKaratsuba                // package karatsuba
	inPieces                   // one of those three on each piece of the longer operand
	byTransform                // a transform
)

// From PiecewiseLimbs, an operand is cut into pieces even if the other is too short for a
// transform. In one piece, their product could take a millisecond, during which it could not be
// shared among threads, preempted or cancelled.
const PiecewiseLimbs = 1 << 14

// choose returns the method for operands of m >= n limbs, and the transform if it is byTransform.
func (e *Engine) choose(m, n int, square bool) (method, transform) {
	kind := wholeProduct
	if square {
		kind = wholeSquare
	}
	switch t := e.transformFor(kind, m, n); {
	case t != nil:
		return byTransform, t
	case m >= PiecewiseLimbs && m > 2*n:
		return inPieces, nil
	}
	return e.chooseShort(n, square), nil
}

// chooseShort picks among the methods below the transform, by the limbs of the shorter operand.
func (e *Engine) chooseShort(n int, square bool) method {
	switch t := &e.Tuning.Mul; {
	case !e.Backend.HasSchoolbookKernels():
		return byMathBig
	case square && n < t.KaratsubaSqr, !square && n < t.Karatsuba:
		return bySchoolbook
	case !e.Backend.HasRowKernels(): // Karatsuba's sums would be Go loops, which lose what the kernels gain.
		return byMathBig
	}
	return byKaratsuba
}

// A productKind is one of the jobs that a transform does. Each repays it from a different length.
type productKind int

const (
	wholeProduct productKind = iota
	wholeSquare
	preparedProduct // a whole product by an operand that is already transformed
	wrappedProduct  // a product modulo B^n ± 1, where both lengths are n
)

// transformFor returns the transform that serves a product of m >= n limbs, or nil if the short
// methods are faster.
func (e *Engine) transformFor(kind productKind, m, n int) transform {
	var pays bool
	switch kind {
	case wholeProduct:
		pays = e.reachesTransform(m, n)
	case wholeSquare:
		pays = n >= e.Tuning.Mul.FFTSqr
	case preparedProduct:
		// A prepared product takes about four fifths of the time of a plain one. So it pays
		// wherever a plain product of operands a fifth longer would.
		pays = e.reachesTransform(m+m/5, n+n/5)
	case wrappedProduct:
		pays = n >= e.wrapThreshold()
	}
	switch {
	case !pays:
		return nil
	case e.prefersNTT(kind, m, n):
		return threePrimes{}
	}
	return complexFFT{}
}

// prefersNTT chooses between the two transforms, by the limbs that one of them would hold.
func (e *Engine) prefersNTT(kind productKind, m, n int) bool {
	// A longer operand would be cut into pieces, and those are seldom over 8n.
	limbs := min(m, 8*n) + n
	if kind == wrappedProduct {
		limbs = n
	}
	if t := &e.Tuning.Mul; limbs/2 >= t.NTT || limbs/2 >= t.NTTShared && e.Team.Threads() > 1 {
		return true
	}
	// On IFMA the two are close. From 900 limbs, the FFT was measured to win only where the NTT is
	// at its dearest, a quarter to a half above a power of two. For a wrapped product that range
	// is wider, since the NTT would have to go on to the next power.
	if !e.Backend.Uses(cpu.Digits52) || limbs < 900 || m >= piecesRatio*n {
		return false
	}
	sixteenths := limbs >> (bits.Len(uint(limbs)) - 5) // of the power of two below
	if kind == wrappedProduct {
		return sixteenths < 17 || sixteenths >= 28
	}
	return sixteenths < 20 || sixteenths >= 24
}

// reachesTransform reports whether a transform pays for operands of m >= n limbs. The short methods
// cost about m·n. A transform costs a fixed amount, and so much for each of the m + n limbs. So the
// two meet on a hyperbola, which two thresholds fix: where m = n, and where m is very long.
func (e *Engine) reachesTransform(m, n int) bool {
	equal, thin := e.Tuning.Mul.FFT, e.Tuning.Mul.FFTThin
	return n >= equal || n > thin && uint64(m-thin)*uint64(n-thin) >= uint64(equal-thin)*uint64(equal-thin)
}

// wrapThreshold returns the length from which a transform pays for a wrapped product. It is lower
// than for a whole product, since a transform does only half the work for a wrapped one, and the
// other methods do all of it. Short transforms have fixed costs too, so it is lower by a third and
// not by half.
func (e *Engine) wrapThreshold() int { return e.Tuning.Mul.FFT * 2 / 3 }
