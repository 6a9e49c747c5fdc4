package fft

import "math/big"

// kernels are the loops of one back end. portable.go has them in plain Go, and is the place to
// read what each computes. A back end may arrange the numbers within a leaf as it likes.
type kernels interface {
	// load sets the pass's columns of x to an operand's digits, splits them on the first level,
	// and returns the sum of the squares of those digits.
	load(l *level, x []complex128, p pass, from source) (energy uint64)
	// split takes polynomials to their residues, on any level but the first.
	split(l *level, x []complex128, p pass)
	// join undoes split, or the first level, but for a factor of the radix.
	join(l *level, x []complex128, p pass)
	// multiplyLeaves multiplies each leaf that a pass on the last level has made in x by the
	// same leaf of y, which may be x.
	multiplyLeaves(l *level, x, y []complex128, p pass)
	// pack rounds one half of the points, times its scale, to coefficients c, and sets z to the
	// low limbs of carry + Σ c[j]·2^(j·width). If z has all len(points)·width bits, it returns
	// the rest of that sum. len(points) is a multiple of packUnit, and spare has four limbs
	// more than twice those bits.
	pack(z []big.Word, points []complex128, h half, width int, carry int64, spare []big.Word) int64
}

// A pass is the work of one level on a run of polynomials. Each has `radix` legs of `stride`
// points, and a butterfly takes the point in the same column of every leg.
type pass struct {
	start, count    int // the first polynomial's number on its level, and how many there are
	column, columns int // likewise for the columns: all of them, unless count is 1
}

// Columns come in multiples of columnUnit, which are whole leaves, and whose digits are whole
// bytes. packUnit digits are whole limbs.
const columnUnit, packUnit = 8, 64
