package polymod

import (
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
)

// hornerBlock is how many terms of a polynomial are added up before the sum is reduced.
const hornerBlock = 16

// Eval returns p(x). Neither needs to be reduced.
//
// Each step of Horner's rule must wait for the one before. So a long polynomial is cut into blocks
// of hornerBlock terms, whose values are independent sums of products, and the rule runs only over
// those values, with x^hornerBlock in place of x.
func (r *Ring) Eval(p []uint64, x uint64) uint64 {
	x = r.m.Reduce(0, x)
	value := uint64(0)
	if len(p) < 2*hornerBlock {
		for _, c := range slices.Backward(p) {
			value = r.m.Reduce(mulAdd(value, x, c))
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

// mulAdd returns a·b + c. For a and b below m that is at most (m-1)² + 2^64 - 1,
// which is below m·2^64, as Reduce needs.
func mulAdd(a, b, c uint64) (hi, lo uint64) {
	hi, lo = bits.Mul64(a, b)
	lo, carry := bits.Add64(lo, c, 0)
	return hi + carry, lo
}

// evalEach sets z[i] = p(xs[i]) by Horner's rule. z may be xs.
func (r *Ring) evalEach(e *mul.Engine, z, p, xs []uint64) {
	inTasks(e, len(xs), len(p), func(start, end int) {
		defer e.Team.Advance(int64(end - start))
		if len(p) < 2*hornerBlock {
			r.evalAbreast(z[start:end], p, xs[start:end])
			return
		}
		for i := start; i < end; i++ {
			z[i] = r.Eval(p, xs[i])
		}
	})
}

// evalAbreast is evalEach for a short p. It takes each step of Horner's rule at several points
// before the next step, so that the CPU can overlap them.
func (r *Ring) evalAbreast(z, p, xs []uint64) {
	for points := range slices.Chunk(xs, hornerBlock) {
		var values [hornerBlock]uint64
		for _, c := range slices.Backward(p) {
			for i, x := range points {
				values[i] = r.m.Reduce(mulAdd(values[i], x, c))
			}
		}
		z = z[copy(z, values[:]):]
	}
}
