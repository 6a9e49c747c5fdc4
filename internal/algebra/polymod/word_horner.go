package polymod

import (
	"math"
	"math/bits"
	"slices"

	"github.com/bigmul/bigmul/internal/arith/mul"
	"github.com/bigmul/bigmul/internal/limb/field"
)

// hornerBlock is how many terms of a polynomial are added up before the sum is reduced.
const hornerBlock = 16

// valueAt returns p(x). Neither needs to be reduced.
//
// Each step of Horner's rule must wait for the one before. So a long polynomial is cut into blocks
// of hornerBlock terms, whose values are independent sums of products, and the rule runs only over
// those values, with x^hornerBlock in place of x.
func (w *word) valueAt(p []uint64, x uint64) uint64 {
	x = w.m.Reduce(0, x)
	value := uint64(0)
	if len(p) < 2*hornerBlock {
		for _, c := range slices.Backward(p) {
			value = w.m.Reduce(mulAdd(value, x, c))
		}
		return value
	}
	var powers [hornerBlock + 1]uint64 // x^hornerBlock down to 1
	powers[hornerBlock], powers[hornerBlock-1] = 1, x
	for k := 2; k <= hornerBlock; k++ {
		powers[hornerBlock-k] = w.m.Mul(powers[hornerBlock-k/2], powers[hornerBlock-(k+1)/2])
	}
	for len(p) > 0 {
		terms := (len(p)-1)%hornerBlock + 1
		sum := w.dot(p[len(p)-terms:], powers[len(powers)-terms:])
		value, p = w.m.Add(w.m.Mul(value, powers[0]), sum), p[:len(p)-terms]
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

func (w *word) evaluate(_ *mul.Engine, z, p, xs []uint64) {
	switch xs = xs[:len(z)]; {
	case len(p) >= 2*hornerBlock:
		for i, x := range xs {
			z[i] = w.valueAt(p, x)
		}
	case len(p) == 0:
		clear(z)
	case w.m.M <= math.MaxUint64/3:
		w.evalLazily(z, p, xs)
	default:
		w.evalAbreast(z, p, xs)
	}
}

// evalLazily is evalAbreast by lazy products, which leave each value below 3m until the end.
func (w *word) evalLazily(z, p, xs []uint64) {
	m, top := w.m.M, len(p)-1
	for ; len(xs) >= 4; z, xs = z[4:], xs[4:] {
		x := [4]uint64(xs)
		q := [4]uint64{w.m.Quotient(x[0]), w.m.Quotient(x[1]), w.m.Quotient(x[2]), w.m.Quotient(x[3])}
		v0, v1, v2, v3 := p[top], p[top], p[top], p[top]
		for i := top - 1; i >= 0; i-- {
			v0 = field.MulLazy(v0, x[0], q[0], m) + p[i]
			v1 = field.MulLazy(v1, x[1], q[1], m) + p[i]
			v2 = field.MulLazy(v2, x[2], q[2], m) + p[i]
			v3 = field.MulLazy(v3, x[3], q[3], m) + p[i]
		}
		z[0], z[1], z[2], z[3] = w.reduce(v0), w.reduce(v1), w.reduce(v2), w.reduce(v3)
	}
	w.evalAbreast(z, p, xs)
}

// abreast is how many chains of products advance together, which is enough to keep a CPU busy.
const abreast = 8

// evalAbreast is evaluate for a short p that is not empty. It takes each step of Horner's rule at
// several points before the next step, so that the CPU can overlap them.
func (w *word) evalAbreast(z, p, xs []uint64) {
	for len(xs) > 0 {
		var values, quotients [abreast]uint64
		points := xs[:min(len(xs), abreast)]
		for i, x := range points {
			values[i], quotients[i] = p[len(p)-1], w.m.Quotient(x)
		}
		for k := len(p) - 2; k >= 0; k-- {
			for i, x := range points {
				values[i] = w.m.Add(w.times(values[i], x, quotients[i]), p[k])
			}
		}
		copy(z, values[:len(points)])
		z, xs = z[len(points):], xs[len(points):]
	}
}
