package mul

// A method is a way to make one product.
type method int

const (
	byMathBig    method = iota // math/big's assembly, where the back end has no schoolbook kernels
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
	case kind == wrappedProduct && e.outgrowsFFT(n), kind != wrappedProduct && e.outgrowsFFT(min(m, 8*n)+n):
		return threePrimes{}
	}
	return complexFFT{}
}

// outgrowsFFT reports whether the NTT is faster than the FFT for a transform that holds so many
// limbs. The thresholds are lengths of one of two equal operands, and so half of that. A very long
// operand is multiplied in pieces, so the caller counts it as no longer than a piece.
func (e *Engine) outgrowsFFT(limbs int) bool {
	t := &e.Tuning.Mul
	return limbs/2 >= t.NTT || limbs/2 >= t.NTTShared && e.Team.Threads() > 1
}

// reachesTransform reports whether a transform pays for operands of m >= n limbs. Two things
// must hold. The short methods cost about m·n, which must outweigh the transform's fixed costs.
// They also cost about n for each limb of the longer operand, where the transform's cost hardly
// depends on n, so n must reach a threshold of its own.
func (e *Engine) reachesTransform(m, n int) bool {
	t := &e.Tuning.Mul
	return n >= t.FFT || n >= t.FFTThin && uint64(m)*uint64(n) >= uint64(t.FFT)*uint64(t.FFT)
}

// wrapThreshold returns the length from which a transform pays for a wrapped product. It is lower
// than for a whole product, since a transform does only half the work for a wrapped one, and the
// other methods do all of it. Short transforms have fixed costs too, so it is lower by a third and
// not by half.
func (e *Engine) wrapThreshold() int { return e.Tuning.Mul.FFT * 2 / 3 }
