package polyint

import (
	"math"
	"math/big"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/div"
	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb"
)

// Repeated returns the indices i < j of two equal numbers, if there are any.
func Repeated(xs []*big.Int) (i, j int, found bool) {
	seen := make(map[string]int, len(xs))
	for j, x := range xs {
		key := string(append(x.Bytes(), byte(x.Sign())))
		if i, found := seen[key]; found {
			return i, j, true
		}
		seen[key] = j
	}
	return 0, 0, false
}

// Differences returns the trimmed c for which c[0] + (X - xs[0])·(c[1] + ...)
// has the values ys at the distinct points xs, in len(c)·len(xs) divisions.
//
// Dividing a polynomial over the integers by X - x leaves one over the integers.
// So a division that is not exact proves that none has these values, and the
// result is then false.
func Differences(e *mul.Engine, xs, ys []*big.Int) ([]*big.Int, bool) {
	c, gap := limb.Ints(len(ys)), new(big.Int)
	for i, y := range ys {
		c[i].Set(y)
	}
	for k := 0; Trim(c[k:]) != nil; k++ {
		for i := k + 1; i < len(c); i++ {
			var rest *big.Int
			if c[i], rest = div.QuoRem(e, c[i].Sub(c[i], c[k]), gap.Sub(xs[i], xs[k])); rest.Sign() != 0 {
				return nil, false
			}
		}
	}
	return Trim(c), true
}

// Expand returns the polynomial that has the given Differences.
func Expand(e *mul.Engine, xs, differences []*big.Int) []*big.Int {
	z, term := limb.Ints(len(differences)), new(big.Int)
	for k, c := range slices.Backward(differences) {
		// Horner's rule: z[k+1:] times X - xs[k], plus c, is the new z[k:].
		z[k].Set(c)
		for i := k; i+1 < len(z); i++ {
			e.Team.Check()
			z[i].Sub(z[i], e.MulInt(term, z[i+1], xs[k]))
		}
	}
	return z
}

// ExpandedBits bounds the bits of all the coefficients that Expand returns. A
// factor X - x multiplies the sum of their magnitudes by at most 1 + |x|.
func ExpandedBits(xs, differences []*big.Int) float64 {
	var factors, widest float64
	for k, c := range differences {
		widest = max(widest, factors+float64(c.BitLen()))
		factors += float64(xs[k].BitLen())
	}
	n := float64(len(differences))
	return n * (widest + math.Log2(n+1))
}
