//go:build !purego

package root

import "github.com/bigmul/bigmul/internal/limb"

// quickRows is extendTo on MULX, once three limbs are found and so top is final. It may
// stop early, at a rare case.
func (r *rows) quickRows(k int, top limb.WideDivisor) {
	n := len(r.twice)
	left, negative := rowsMULX(&r.rest[2*n-r.found-1], &r.twice[n-r.found-1], r.found-1, k-r.found, top.High, top.Low, top.Reciprocal)
	if r.found = k - left; negative {
		lower(r.twice[n-r.found:], r.rest[2*(n-r.found):][:r.found+1])
	}
}
