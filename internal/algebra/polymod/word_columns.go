package polymod

import (
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// An array of words is also an integer in base 2^64. If no coefficient of a product overflows a
// word, then nothing carries in the product of two such integers, and its words are those
// coefficients. So modulo a narrow number, the kernels for short integers multiply short
// polynomials as they stand, several times as fast as a loop in Go.

// mostColumns bounds both operands together. Beyond it, the transform is as fast.
const mostColumns = 96

// isNarrow reports whether a word holds enough products for that, as it does for m below 2^30.
func (w *word) isNarrow() bool { return w.fitting >= 16 }

// suitsColumns reports whether inColumns should make a window of that length, from operands of m
// and n coefficients.
func (w *word) suitsColumns(e *mul.Engine, length, m, n int) bool {
	const fewest = 4 // For less than a whole product of so many, the calls cost more than the loop does.
	return w.isNarrow() && m+n <= mostColumns && min(m, n) >= fewest && length >= 2*fewest-1 &&
		e.Backend.HasSchoolbookKernels() && e.IsShort(m, n)
}

// inColumns is window by products of integers, each with as many of b's coefficients as fit.
func (w *word) inColumns(e *mul.Engine, z, a, b []uint64, from int) {
	var memory [mostColumns]uint64
	z, a, b, from = w.crop(z, a, b, from)
	clear(z)
	for start := 0; start < len(b); start += w.fitting {
		piece := w.lowest(b[start:], w.fitting)
		// The product of piece and a[first:end] reaches the window, and starts at coefficient `at`.
		first, end := max(from-start-len(piece)+1, 0), min(from+len(z)-start, len(a))
		if first >= end {
			continue
		}
		at, product := start+first, limb.From64(memory[:end-first+len(piece)])
		e.MulShort(product, limb.From64(a[first:end]), limb.From64(piece))
		sums := z[max(at-from, 0):]
		for i, c := range w.lowest(limb.To64(product)[max(from-at, 0):], len(sums)) {
			sums[i] = w.reduce(sums[i] + c)
		}
	}
}
