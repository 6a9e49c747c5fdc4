package polymod

import (
	"math/bits"

	"github.com/bigmul/bigmul/internal/mul"
)

// hornerBlock coefficients share one reduction.
const hornerBlock = 16

// Eval returns p(x). Neither needs to be reduced.
//
// Each step of Horner's rule waits for the one before, so a long polynomial is
// taken as one in x^hornerBlock, whose coefficients are independent sums.
func (r *Ring) Eval(p []uint64, x uint64) uint64 {
	x = r.m.Reduce(0, x)
	value := uint64(0)
	if len(p) < 2*hornerBlock {
		for i := len(p) - 1; i >= 0; i-- {
			// value·x + p[i] <= (m-1)² + 2^64 - 1 < m·2^64, as Reduce needs.
			hi, lo := bits.Mul64(value, x)
			lo, carry := bits.Add64(lo, p[i], 0)
			value = r.m.Reduce(hi+carry, lo)
		}
		return value
	}
	var powers [hornerBlock + 1]uint64 // x^hornerBlock down to 1
	powers[hornerBlock], powers[hornerBlock-1] = 1, x
	for k := 2; k <= hornerBlock; k++ {
		powers[hornerBlock-k] = r.m.Mul(powers[hornerBlock-k/2], powers[hornerBlock-(k+1)/2])
	}
	for len(p) > 0 {
		terms := (len(p)-1)%hornerBlock + 1
		sum := r.dot(p[len(p)-terms:], powers[len(powers)-terms:])
		value, p = r.m.Add(r.m.Mul(value, powers[0]), sum), p[:len(p)-terms]
	}
	return value
}

// evalEach sets z[i] = p(xs[i]), one point at a time. z may be xs.
func (r *Ring) evalEach(e *mul.Engine, z, p, xs []uint64) {
	inTasks(e, len(xs), len(p), func(start, end int) {
		for i := start; i < end; i++ {
			z[i] = r.Eval(p, xs[i])
		}
	})
}
