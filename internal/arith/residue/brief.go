package residue

import (
	"math/big"
	"math/bits"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
	"github.com/bigmul/bigmul/internal/scratch"
)

// SuitsBriefPow reports whether there are kernels for all of BriefPow, and Montgomery's form on limbs
// is the fastest for the exponent y and the short modulus m.
func SuitsBriefPow(e *mul.Engine, m []big.Word, y big.Word) bool {
	// Digits repay converting to them and back from this length, or this exponent.
	const repaidLimbs, repaidExponent = 17, 1 << 8
	if suitsDigits(e, m) && (len(m) >= repaidLimbs && y > 2 || y >= repaidExponent) {
		return false
	}
	return e.Backend.HasRowKernels()
}

// BriefPow sets z = x^y modulo an odd m, for y > 1. It is PowValue without the choice of a form or
// a table. z has the length of m, and x has no more. m may have one leading zero, but fills two limbs
// at least.
func BriefPow(e *mul.Engine, z, x []big.Word, y big.Word, m []big.Word) {
	n := len(m)
	block := scratch.Get(5 * n)
	room := block.Words(5 * n)
	var r Ring
	r.e, r.m, r.wide, r.kernels = e, room[:n], room[n:3*n], limbKernelsFor(e.Backend, n)
	power, base := room[3*n:4*n], room[4*n:]
	r.k0, r.k1 = negatedInverse(m)
	trimmed := limb.Trim(m)
	base[n-1] = 0
	div.RemByRows(base[:len(trimmed)], x, n, trimmed)
	for i := range m { // These loops are quicker than calls to copy so few limbs.
		r.m[i], power[i] = m[i], base[i]
	}
	for top := bits.Len(uint(y)) - 1; top > 0; {
		y ^= 1 << top
		next := bits.Len(uint(y|1)) - 1
		r.squareLimbs(power, top-next)
		top = next
		if top > 0 {
			r.mulLimbs(power, power, base)
		}
	}
	// What is left of y is its lowest bit. A product by a plain x or 1 leads out of Montgomery's form.
	if y == 0 {
		x = []big.Word{1}
	}
	for i := range base {
		var w big.Word
		if i < len(x) {
			w = x[i]
		}
		base[i] = w
	}
	r.mulLimbs(power, power, base)
	copy(z, power)
	block.Release()
}
